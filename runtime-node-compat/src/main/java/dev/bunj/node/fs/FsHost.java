package dev.bunj.node.fs;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.posix.FileConstants;
import dev.bunj.core.posix.NativeText;
import dev.bunj.core.runtime.ScriptRuntime;

/** node:fs. The facade has checked every argument, and made every path a string. */
public final class FsHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        Operations operations = new Operations(exports, runtime);
        PathExports.export(operations, runtime.files());
        TreeExports.export(operations, runtime.files());
        ContentExports.export(operations, runtime.files());
        DescriptorExports.export(operations);

        FileWatchers watchers = new FileWatchers(runtime);
        exports.function(
                "watch", args -> watchers.start(args.string(0), runtime.loop().callback(args.get(1))));
        exports.action(
                "unwatch", args -> args.host(0, FileWatchers.Watcher.class).stop());
        exports.action(
                "referenceWatcher",
                args -> args.host(0, FileWatchers.Watcher.class).setReferenced(args.bool(1)));

        exports.function("constants", _ -> FileConstants.all());
        exports.function("pathText", args -> NativeText.decode(args.get(0).copyBytes()));
        exports.function("pathBytes", args -> NativeText.encode(args.string(0)));
    }
}
