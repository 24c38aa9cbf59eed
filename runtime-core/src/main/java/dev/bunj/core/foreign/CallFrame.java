package dev.bunj.core.foreign;

import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;

/** The arguments of one call of any C function, sorted into registers and stack as x86-64 Linux does. */
final class CallFrame {
    private static final int WORD_REGISTERS = 6;
    private static final int FLOAT_REGISTERS = 8;
    private static final String REGISTERS = "L".repeat(WORD_REGISTERS) + "D".repeat(FLOAT_REGISTERS);
    /** A call that is linked as variadic suits every function, printf too. */
    private static final Linker.Option VARIADIC = Linker.Option.firstVariadicArg(WORD_REGISTERS);

    private static final MethodHandle TO_WORD = NativeCalls.downcall("L" + REGISTERS, VARIADIC);
    private static final MethodHandle TO_FLOAT = NativeCalls.downcall("D" + REGISTERS, VARIADIC);

    private final long[] w = new long[WORD_REGISTERS];
    private final double[] f = new double[FLOAT_REGISTERS];
    private int words;
    private int floats;
    private List<Long> stack;

    CallFrame add(long bits, boolean isFloat) {
        if (isFloat && floats < FLOAT_REGISTERS) {
            f[floats++] = Double.longBitsToDouble(bits);
        } else if (!isFloat && words < WORD_REGISTERS) {
            w[words++] = bits;
        } else {
            stack = stack == null ? new ArrayList<>() : stack;
            stack.add(bits);
        }
        return this;
    }

    /** The bits of the register that holds the result. */
    long call(MemorySegment function, boolean returnsFloat) {
        try {
            if (stack != null) {
                return callWithStack(function, returnsFloat);
            }
            return returnsFloat
                    ? Double.doubleToRawLongBits((double) TO_FLOAT.invokeExact(
                            function, w[0], w[1], w[2], w[3], w[4], w[5], f[0], f[1], f[2], f[3], f[4], f[5], f[6],
                            f[7]))
                    : (long) TO_WORD.invokeExact(
                            function, w[0], w[1], w[2], w[3], w[4], w[5], f[0], f[1], f[2], f[3], f[4], f[5], f[6],
                            f[7]);
        } catch (Throwable failure) {
            throw NativeCalls.rethrow(failure);
        }
    }

    private long callWithStack(MemorySegment function, boolean returnsFloat) throws Throwable {
        List<Object> arguments = new ArrayList<>(List.of(function));
        for (long word : w) {
            arguments.add(word);
        }
        for (double number : f) {
            arguments.add(number);
        }
        arguments.addAll(stack);
        // The JDK remembers the signatures that it has linked.
        Object result = NativeCalls.downcall(
                        (returnsFloat ? "D" : "L") + REGISTERS + "L".repeat(stack.size()), VARIADIC)
                .invokeWithArguments(arguments);
        return result instanceof Double number ? Double.doubleToRawLongBits(number) : (Long) result;
    }
}
