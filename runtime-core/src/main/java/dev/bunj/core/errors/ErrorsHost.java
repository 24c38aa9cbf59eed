package dev.bunj.core.errors;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.Arrays;
import java.util.List;

/** What an error knows of where it was made. */
public final class ErrorsHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("frames", args -> runtime.stackTraces().framesOf(args.get(0)));
        exports.function("excerpt", args -> runtime.stackTraces().excerptFor(args.get(0)));
        exports.function(
                "lineExcerpt", args -> SourceExcerpt.format(List.of(args.string(0)), args.int32(1), args.int32(2)));
        exports.function(
                "errnoTable",
                _ -> Arrays.stream(Errno.values())
                        .map(errno -> List.of(-errno.number(), errno.name(), errno.description()))
                        .toList());
    }
}
