package dev.bunj.core.foreign;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.function.ToLongFunction;

/**
 * Links calls into and out of C. Linking a signature takes milliseconds, so callers share a few: on x86-64 an integer
 * or a pointer is a 64-bit word, and a function ignores the arguments that it does not declare.
 */
public final class NativeCalls {
    private NativeCalls() {}

    /**
     * A handle whose first argument is the function's address.
     *
     * @param signature a letter for the result and for each argument: L for a word, D for a double, P for a segment
     */
    public static MethodHandle downcall(String signature, Linker.Option... options) {
        return Linker.nativeLinker().downcallHandle(describe(signature), options);
    }

    /**
     * The address of a C function that lasts as long as the arena. The body gets and returns a double as its bits. It
     * must not throw, which would end the process.
     */
    public static long upcall(String signature, ToLongFunction<long[]> body, Arena arena) {
        try {
            MethodHandle target = MethodHandles.publicLookup()
                    .findVirtual(ToLongFunction.class, "applyAsLong", MethodType.methodType(long.class, Object.class))
                    .bindTo(body)
                    .asType(MethodType.methodType(long.class, long[].class))
                    .asCollector(long[].class, signature.length() - 1);
            for (int at = signature.indexOf('D'); at >= 0; at = signature.indexOf('D', at + 1)) {
                target = at == 0
                        ? MethodHandles.filterReturnValue(
                                target, ofDouble("longBitsToDouble", double.class, long.class))
                        : MethodHandles.filterArguments(
                                target, at - 1, ofDouble("doubleToRawLongBits", long.class, double.class));
            }
            return Linker.nativeLinker()
                    .upcallStub(target, describe(signature), arena)
                    .address();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot link a callback", e);
        }
    }

    private static MethodHandle ofDouble(String name, Class<?> result, Class<?> argument)
            throws ReflectiveOperationException {
        return MethodHandles.publicLookup().findStatic(Double.class, name, MethodType.methodType(result, argument));
    }

    private static FunctionDescriptor describe(String signature) {
        MemoryLayout[] layouts = new MemoryLayout[signature.length()];
        for (int i = 0; i < layouts.length; i++) {
            layouts[i] = switch (signature.charAt(i)) {
                case 'D' -> JAVA_DOUBLE;
                case 'P' -> ADDRESS;
                default -> JAVA_LONG;
            };
        }
        return FunctionDescriptor.of(layouts[0], Arrays.copyOfRange(layouts, 1, layouts.length));
    }

    /** Throws what a handle or a callback threw, which is never a checked exception. */
    public static RuntimeException rethrow(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
    }

    static MemorySegment inLibC(String name) {
        return Linker.nativeLinker().defaultLookup().findOrThrow(name);
    }
}
