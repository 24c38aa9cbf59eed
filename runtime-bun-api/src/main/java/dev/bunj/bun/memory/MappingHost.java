package dev.bunj.bun.memory;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.NativeBuffers;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.SystemError;
import dev.bunj.core.runtime.ScriptRuntime;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** {@code Bun.mmap}. The garbage collector ends a mapping. */
public final class MappingHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("map", args -> {
            String path = args.string(0);
            int descriptor = runtime.files().open(path, Abi.O_RDWR, 0);
            // Through the descriptor, since the JDK cannot name every file.
            try (FileChannel file = FileChannel.open(
                    Path.of("/proc/self/fd/" + descriptor), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                long size = Math.min(args.int64(2), file.size() - args.int64(1));
                if (size <= 0 || size > Integer.MAX_VALUE) {
                    throw new SystemError(size <= 0 ? Errno.EINVAL : Errno.EFBIG, "mmap", path, null);
                }
                FileChannel.MapMode mode = args.bool(3) ? FileChannel.MapMode.READ_WRITE : FileChannel.MapMode.PRIVATE;
                return NativeBuffers.wrap(file.map(mode, args.int64(1), size));
            } catch (IOException _) {
                throw new SystemError(Errno.ENODEV, "mmap", path, null);
            } finally {
                Descriptors.close(descriptor);
            }
        });
        exports.function("readText", args -> runtime.files().readText(args.string(0)));
    }
}
