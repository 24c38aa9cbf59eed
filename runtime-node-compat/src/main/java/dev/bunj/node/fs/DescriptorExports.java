package dev.bunj.node.fs;

import dev.bunj.core.io.FileOperations;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.FileAttributes;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.posix.SystemError;
import java.nio.ByteBuffer;

/** The operations on an open file. A position of -1 is the descriptor's own. */
final class DescriptorExports {
    private DescriptorExports() {}

    static void export(Operations out) {
        out.command("close", args -> {
            int descriptor = out.descriptor(args);
            out.runtime().files().held().forget(descriptor);
            return () -> Descriptors.close(descriptor);
        });
        plain(out, "fsync", Syscall.FSYNC);
        plain(out, "fdatasync", Syscall.FDATASYNC);
        plain(out, "ftruncate", Syscall.FTRUNCATE);
        plain(out, "fchmod", Syscall.FCHMOD);
        plain(out, "fchown", Syscall.FCHOWN);
        out.command("futimes", args -> {
            int descriptor = out.descriptor(args);
            double accessed = args.number(2);
            double modified = args.number(3);
            return () -> FileOperations.changeTimes(descriptor, accessed, modified);
        });
        out.query("fstat", args -> {
            int descriptor = out.descriptor(args);
            boolean big = args.bool(2);
            return () -> Operations.numbers(FileAttributes.of(descriptor).fields(), big);
        });
        out.query("read", args -> {
            int descriptor = out.descriptor(args);
            ByteBuffer into = args.bytes(2).slice(args.int32(3), args.int32(4));
            long position = args.int64(5);
            return () -> Descriptors.readAvailable(descriptor, into, position);
        });
        out.query("write", args -> {
            int descriptor = out.descriptor(args);
            ByteBuffer from = args.bytes(2).slice(args.int32(3), args.int32(4));
            long position = args.int64(5);
            return () -> Descriptors.writeAvailable(descriptor, from, position);
        });
    }

    /** A system call that takes a descriptor and up to two integers. */
    private static void plain(Operations out, String name, Syscall syscall) {
        out.command(name, args -> {
            long[] arguments = {out.descriptor(args), args.int64(2), args.int64(3)};
            return () -> SystemError.check(syscall.call(arguments), name);
        });
    }
}
