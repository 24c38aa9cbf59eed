package dev.bunj.core.crypto;

import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.function.Supplier;

/** Exports slow work twice: as {@code name}, and as {@code nameLater}, which runs off the loop and calls back. */
public record Jobs(HostExports exports, ScriptRuntime runtime) {
    /** Reads the arguments on the loop, and returns work that touches no JavaScript value. */
    public interface Job {
        Supplier<?> prepare(Arguments args);
    }

    public void define(String name, Job job) {
        exports.function(name, args -> job.prepare(args).get());
        exports.action(
                name + "Later",
                args -> runtime.loop().background().thenCall(job.prepare(args), args.get(args.count() - 1)));
    }
}
