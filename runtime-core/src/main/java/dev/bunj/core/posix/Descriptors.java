package dev.bunj.core.posix;

import dev.bunj.core.errors.ScriptError;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Blocking reads and writes on real file descriptors. */
public final class Descriptors {
    /** In place of a position: use the descriptor's own offset. */
    public static final long CURRENT_POSITION = -1;

    private Descriptors() {}

    /** One read, of at most {@link Scratch#TRANSFER_BYTES}. Advances the buffer, and returns 0 at the end. */
    public static int read(int descriptor, ByteBuffer into, long position) {
        try (Scratch scratch = new Scratch()) {
            int size = Math.min(into.remaining(), Scratch.TRANSFER_BYTES);
            Scratch.Block block = scratch.allocate(size);
            Syscall call = position < 0 ? Syscall.READ : Syscall.PREAD;
            int count = (int) SystemError.check(call.call(descriptor, block.address(), size, position), "read");
            into.put(block.bytes().limit(count));
            return count;
        }
    }

    /** One write, of at most {@link Scratch#TRANSFER_BYTES}. Advances the buffer. */
    public static int write(int descriptor, ByteBuffer from, long position) {
        try (Scratch scratch = new Scratch()) {
            int size = Math.min(from.remaining(), Scratch.TRANSFER_BYTES);
            Scratch.Block block = scratch.allocate(size);
            block.bytes().put(0, from, from.position(), size);
            Syscall call = position < 0 ? Syscall.WRITE : Syscall.PWRITE;
            int count = (int) SystemError.check(call.call(descriptor, block.address(), size, position), "write");
            from.position(from.position() + count);
            return count;
        }
    }

    /** Like {@link #read}, but waits for data even if another process made the descriptor non-blocking. */
    public static int readWaiting(int descriptor, ByteBuffer into) {
        while (true) {
            try {
                return read(descriptor, into, CURRENT_POSITION);
            } catch (SystemError error) {
                waitIfBusy(error, descriptor, Abi.POLLIN);
            }
        }
    }

    public static byte[] readToEnd(int descriptor, long expectedSize) {
        ByteBuffer buffer = ByteBuffer.allocate(capacityFor(expectedSize > 0 ? expectedSize : 8192, expectedSize));
        while (readWaiting(descriptor, buffer) > 0) {
            if (!buffer.hasRemaining()) {
                // A file of the expected size ends here, and then its bytes need no copy.
                ByteBuffer more = ByteBuffer.allocate(64);
                if (readWaiting(descriptor, more) == 0) {
                    return buffer.array();
                }
                long needed = (long) buffer.capacity() + more.position();
                buffer = ByteBuffer.allocate(capacityFor(2 * needed, needed))
                        .put(buffer.flip())
                        .put(more.flip());
            }
        }
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    /** Reads as much as one system call without a limit on its size would. */
    public static int readAvailable(int descriptor, ByteBuffer into, long position) {
        int total = 0;
        int count;
        do {
            count = read(descriptor, into, position < 0 ? position : position + total);
            total += count;
        } while (count == Scratch.TRANSFER_BYTES
                && into.hasRemaining()
                && !FileStatus.of(descriptor).isStream());
        return total;
    }

    /** Writes as much as the descriptor takes. An error after some bytes is left for the next write to meet. */
    public static int writeAvailable(int descriptor, ByteBuffer from, long position) {
        int total = write(descriptor, from, position);
        try {
            while (from.hasRemaining()) {
                total += write(descriptor, from, position < 0 ? position : position + total);
            }
            return total;
        } catch (SystemError _) {
            return total;
        }
    }

    public static void writeAll(int descriptor, ByteBuffer from) {
        while (from.hasRemaining()) {
            try {
                write(descriptor, from, CURRENT_POSITION);
            } catch (SystemError error) {
                waitIfBusy(error, descriptor, Abi.POLLOUT);
            }
        }
    }

    /** Whether a read would return at once. It waits this long for that, or for ever if the time is -1. */
    public static boolean awaitInput(int descriptor, int timeoutMillis) {
        return poll(descriptor, Abi.POLLIN, timeoutMillis);
    }

    public static void close(int descriptor) {
        SystemError.check(Syscall.CLOSE.call(descriptor), "close");
    }

    public static boolean isTerminal(int descriptor) {
        try (Scratch scratch = new Scratch()) {
            return Syscall.IOCTL.call(
                            descriptor,
                            Abi.TCGETS,
                            scratch.allocate(Abi.TERMIOS_BYTES).address())
                    == 0;
        }
    }

    /** The two ends of a pipe. Neither is inherited by a child. */
    public record Pipe(int readEnd, int writeEnd) {}

    public static Pipe pipe() {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block ends = scratch.allocate(2 * Integer.BYTES);
            SystemError.check(Syscall.PIPE.call(ends.address(), Abi.O_CLOEXEC), "pipe");
            return new Pipe(ends.bytes().getInt(0), ends.bytes().getInt(Integer.BYTES));
        }
    }

    /** A file in memory, which has no name and ends with its last descriptor. A child does not inherit it. */
    public static int anonymousFile() {
        int closeOnExec = 1;
        try (Scratch scratch = new Scratch()) {
            return (int)
                    SystemError.check(Syscall.MEMFD_CREATE.call(scratch.cString("bunj"), closeOnExec), "memfd_create");
        }
    }

    private static int capacityFor(long wanted, long needed) {
        int largestArray = Integer.MAX_VALUE - 8;
        if (needed >= largestArray) {
            throw ScriptError.range("ERR_FS_FILE_TOO_LARGE", "File size (" + needed + ") is greater than 2 GiB");
        }
        return (int) Math.min(wanted, largestArray);
    }

    private static void waitIfBusy(SystemError error, int descriptor, short events) {
        if (error.errno() != Errno.EAGAIN) {
            throw error;
        }
        poll(descriptor, events, -1);
    }

    private static boolean poll(int descriptor, short events, int timeoutMillis) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block request = scratch.zeroed(Abi.POLLFD_BYTES);
            request.bytes().putInt(0, descriptor).putShort(Abi.POLLFD_EVENTS, events);
            return Syscall.POLL.call(request.address(), 1, timeoutMillis) != 0;
        }
    }
}
