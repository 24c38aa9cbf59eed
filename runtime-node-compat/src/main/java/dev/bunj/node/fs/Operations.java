package dev.bunj.node.fs;

import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Exports file operations that run either at once or in the background. The first argument of each is undefined for
 * the former, and a callback for the latter; its own arguments start at index 1.
 */
record Operations(HostExports exports, ScriptRuntime runtime) {
    /** The function reads the arguments on the runtime's thread, and gives the work, which may run on another. */
    void query(String name, Function<Arguments, Supplier<?>> prepare) {
        exports.function(name, args -> {
            Supplier<?> work = prepare.apply(args);
            if (args.isNullish(0)) {
                return work.get();
            }
            runtime.loop().background().thenCall(work, args.get(0));
            return null;
        });
    }

    /** An operation without a result. */
    void command(String name, Function<Arguments, Runnable> prepare) {
        query(name, args -> {
            Runnable work = prepare.apply(args);
            return () -> {
                work.run();
                return null;
            };
        });
    }

    int descriptor(Arguments args) {
        return runtime.streams().actual(args.int32(1));
    }

    /** The fields of a stat call, as bigints or else as numbers. */
    static Object numbers(long[] fields, boolean big) {
        if (big) {
            return Arrays.stream(fields).mapToObj(BigInteger::valueOf).toList();
        }
        double[] numbers = new double[fields.length];
        for (int i = 0; i < fields.length; i++) {
            numbers[i] = (double) fields[i];
        }
        return numbers;
    }
}
