package dev.bunj.core.io;

import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.FileAttributes;
import dev.bunj.core.posix.FileStatus;
import dev.bunj.core.posix.Scratch;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.posix.SystemError;
import java.nio.ByteBuffer;

/** Reading, writing and copying whole files. Safe on any thread. */
public final class FileContents {
    private final FileAccess files;

    public FileContents(FileAccess files) {
        this.files = files;
    }

    public byte[] read(String path, int flags) {
        int descriptor = files.open(path, flags, 0666);
        try {
            return read(descriptor);
        } finally {
            Descriptors.close(descriptor);
        }
    }

    /** From the descriptor's position to the end. */
    public static byte[] read(int descriptor) {
        FileStatus status = FileStatus.of(descriptor);
        return Descriptors.readToEnd(descriptor, status.isRegularFile() ? status.size() : 0);
    }

    /** With {@code flush}, returns only when the content is on the storage device. */
    public void write(String path, ByteBuffer content, int flags, int mode, boolean flush) {
        int descriptor = files.open(path, flags, mode);
        try {
            write(descriptor, content, flush);
        } finally {
            Descriptors.close(descriptor);
        }
    }

    public static void write(int descriptor, ByteBuffer content, boolean flush) {
        Descriptors.writeAll(descriptor, content);
        if (flush) {
            SystemError.check(Syscall.FSYNC.call(descriptor), "fsync");
        }
    }

    /**
     * Copies a file's content and mode.
     *
     * @param exclusive refuses a destination that exists
     * @param mustClone refuses to copy unless the two files can share their blocks
     */
    public void copy(String from, String to, boolean exclusive, boolean mustClone) {
        try {
            int source = files.open(from, Abi.O_RDONLY, 0);
            try {
                copyOpenFile(source, to, exclusive, mustClone);
            } finally {
                Descriptors.close(source);
            }
        } catch (SystemError error) {
            throw new SystemError(error.errno(), "copyfile", from, to);
        }
    }

    private void copyOpenFile(int source, String to, boolean exclusive, boolean mustClone) {
        FileAttributes original = FileAttributes.of(source);
        if (original.isDirectory()) {
            throw new SystemError(Errno.EISDIR, "copyfile", null, null);
        }
        boolean existed = FileStatus.find(files.locate(to), false) != null;
        // Not truncated on opening: it may be the source under another name.
        int target = files.open(to, Abi.O_WRONLY | Abi.O_CREAT | (exclusive ? Abi.O_EXCL : 0), original.mode());
        try {
            FileAttributes replaced = FileAttributes.of(target);
            if (replaced.isSameFileAs(original)) {
                return;
            }
            if (mustClone) {
                SystemError.check(Syscall.IOCTL.call(target, Abi.FICLONE, source), "copyfile");
            }
            if (replaced.isRegularFile()) {
                SystemError.check(Syscall.FTRUNCATE.call(target, mustClone ? original.size() : 0), "copyfile");
                // The file's owner may be another user, and some file systems have no modes.
                Syscall.FCHMOD.call(target, original.mode());
            }
            if (!mustClone) {
                transfer(source, target);
            }
        } catch (SystemError error) {
            if (!existed) {
                new FileOperations(files).unlink(to);
            }
            throw error;
        } finally {
            Descriptors.close(target);
        }
    }

    /** Copies from one descriptor's position to the other's, and returns the number of bytes. */
    public static long transfer(int source, int target) {
        long total = 0;
        for (long count; (count = Syscall.COPY_FILE_RANGE.call(source, 0, target, 0, 1 << 30, 0)) > 0; ) {
            total += count;
        }
        // The fast call can be refused, or find nothing in a file of /proc. A real fault shows itself again here.
        ByteBuffer chunk = ByteBuffer.allocate(total > 0 ? 4096 : Scratch.TRANSFER_BYTES);
        while (Descriptors.readWaiting(source, chunk.clear()) > 0) {
            total += chunk.position();
            Descriptors.writeAll(target, chunk.flip());
        }
        return total;
    }
}
