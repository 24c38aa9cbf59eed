package dev.bunj.core.posix;

import java.nio.ByteBuffer;
import java.util.function.IntConsumer;

/** Connected Unix sockets between a parent and its child, and descriptors that travel over them. */
public final class SocketPairs {
    private static final int AF_UNIX = 1;
    private static final int SOCK_STREAM = 1;
    private static final int SHUT_WR = 1;
    private static final int SOL_SOCKET = 1;
    private static final int SCM_RIGHTS = 1;
    private static final int MSG_NOSIGNAL = 0x4000;
    private static final int MSG_CMSG_CLOEXEC = 0x40000000;
    private static final int MESSAGE_BYTES = 56;
    private static final int MESSAGE_PARTS = 16;
    private static final int MESSAGE_PART_COUNT = 24;
    private static final int MESSAGE_CONTROL = 32;
    private static final int MESSAGE_CONTROL_BYTES = 40;
    private static final int CONTROL_HEADER_BYTES = 16;
    private static final int CONTROL_BYTES = 24;

    private SocketPairs() {}

    /** {@code ours} does not block. */
    public record Pair(int ours, int theirs) {}

    public static Pair open() {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block ends = scratch.allocate(2 * Integer.BYTES);
            SystemError.check(
                    Syscall.SOCKETPAIR.call(AF_UNIX, SOCK_STREAM | Abi.O_CLOEXEC, 0, ends.address()), "socketpair");
            Pair pair = new Pair(ends.bytes().getInt(0), ends.bytes().getInt(Integer.BYTES));
            DescriptorFlags.setBlocking(pair.ours(), false);
            return pair;
        }
    }

    public static void shutDownOutput(int socket) {
        Syscall.SHUTDOWN.call(socket, SHUT_WR);
    }

    /** One write, which carries a copy of a descriptor along. Advances the buffer. */
    public static void send(int socket, ByteBuffer from, int passenger) {
        try (Scratch scratch = new Scratch()) {
            int size = Math.min(from.remaining(), Scratch.TRANSFER_BYTES);
            Scratch.Block data = scratch.allocate(size);
            data.bytes().put(0, from, from.position(), size);
            Scratch.Block control = scratch.zeroed(CONTROL_BYTES);
            control.bytes()
                    .putLong(CONTROL_HEADER_BYTES + Integer.BYTES)
                    .putInt(SOL_SOCKET)
                    .putInt(SCM_RIGHTS)
                    .putInt(passenger);
            long sent = Syscall.SENDMSG.call(socket, message(scratch, data, control), MSG_NOSIGNAL);
            from.position(from.position() + (int) SystemError.check(sent, "write"));
        }
    }

    /** One read. Advances the buffer, and returns 0 at the end. */
    public static int receive(int socket, ByteBuffer into, IntConsumer onPassenger) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block data = scratch.allocate(Math.min(into.remaining(), Scratch.TRANSFER_BYTES));
            Scratch.Block control = scratch.zeroed(CONTROL_BYTES);
            long result = Syscall.RECVMSG.call(socket, message(scratch, data, control), MSG_CMSG_CLOEXEC);
            int count = (int) SystemError.check(result, "read");
            for (int at = CONTROL_HEADER_BYTES; at < control.bytes().getLong(0); at += Integer.BYTES) {
                onPassenger.accept(control.bytes().getInt(at));
            }
            into.put(data.bytes().limit(count));
            return count;
        }
    }

    private static long message(Scratch scratch, Scratch.Block data, Scratch.Block control) {
        Scratch.Block part = scratch.allocate(2 * Long.BYTES);
        part.bytes().putLong(data.address()).putLong(data.bytes().capacity());
        Scratch.Block message = scratch.zeroed(MESSAGE_BYTES);
        message.bytes()
                .putLong(MESSAGE_PARTS, part.address())
                .putLong(MESSAGE_PART_COUNT, 1)
                .putLong(MESSAGE_CONTROL, control.address())
                .putLong(MESSAGE_CONTROL_BYTES, CONTROL_BYTES);
        return message.address();
    }
}
