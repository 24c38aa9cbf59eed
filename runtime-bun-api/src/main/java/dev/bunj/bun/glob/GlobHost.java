package dev.bunj.bun.glob;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

public final class GlobHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("compile", args -> Glob.compile(args.string(0)));
        exports.function("matches", args -> args.host(0, Glob.class).matches(args.string(1)));
        exports.function("scanSync", args -> scan(runtime.files(), args).get());
        exports.function("scan", args -> runtime.loop().background().promise(scan(runtime.files(), args)));
    }

    private static Supplier<List<String>> scan(FileAccess files, Arguments args) {
        String pattern = args.string(0);
        String root = args.string(1);
        Set<GlobScan.Option> options = EnumSet.noneOf(GlobScan.Option.class);
        args.get(2).asStrings().forEach(name -> options.add(GlobScan.Option.valueOf(name)));
        return () -> GlobScan.find(files, root, pattern, options);
    }
}
