package dev.bunj.core.posix;

import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntConsumer;

/** Makes non-blocking sockets with system calls, so that a failure is immediate and has its errno. */
public final class Sockets {
    private static final int AF_UNIX = 1;
    static final int AF_INET = 2;
    static final int AF_INET6 = 10;
    private static final int SOCK_STREAM = 1;
    static final int SOCK_NONBLOCK = 0x800;
    static final int SOL_SOCKET = 1;
    static final int SO_REUSEADDR = 2;
    static final int SO_REUSEPORT = 15;
    private static final int SO_DOMAIN = 39;
    private static final int F_GETFL = 3;
    private static final int F_SETFL = 4;
    static final int IPPROTO_IPV6 = 41;
    static final int IPV6_V6ONLY = 26;
    private static final int O_PATH = 0x200000;
    private static final int UNIX_PATH_BYTES = 108;
    private static final int INET_ADDRESS_BYTES = 16;
    static final int INET6_ADDRESS_BYTES = 28;

    private Sockets() {}

    public static int listenTcp(InetSocketAddress address, int backlog, boolean reusePort, boolean ipv6Only) {
        boolean isIpv6 = address.getAddress() instanceof Inet6Address;
        return open(isIpv6 ? AF_INET6 : AF_INET, socket -> {
            setOption(socket, SOL_SOCKET, SO_REUSEADDR, 1);
            setOption(socket, SOL_SOCKET, SO_REUSEPORT, reusePort ? 1 : 0);
            if (isIpv6) {
                setOption(socket, IPPROTO_IPV6, IPV6_V6ONLY, ipv6Only ? 1 : 0);
            }
            SystemError.check(callWith(Syscall.BIND, socket, encode(address)), "listen");
            SystemError.check(Syscall.LISTEN.call(socket, backlog), "listen");
        });
    }

    /** The name is a path of any length, or an abstract name that starts with NUL. */
    public static int listenUnix(String name, int backlog) {
        return open(AF_UNIX, socket -> {
            SystemError.check(callWithUnix(Syscall.BIND, socket, name), "listen");
            SystemError.check(Syscall.LISTEN.call(socket, backlog), "listen");
        });
    }

    /** A Unix socket connects at once or not at all. EAGAIN means that the listener's queue is full. */
    public static int connectUnix(String name) {
        return open(AF_UNIX, socket -> SystemError.check(callWithUnix(Syscall.CONNECT, socket, name), "connect"));
    }

    /** Listens on a socket that was bound elsewhere. */
    public static void listenOn(int socket, int backlog) {
        prepare(socket, "listen");
        SystemError.check(Syscall.LISTEN.call(socket, backlog), "listen");
    }

    /** Makes a socket from elsewhere non-blocking. A descriptor that is no socket is refused, and left as it was. */
    public static void prepare(int socket, String syscall) {
        SystemError.check(familyOf(socket), syscall);
        Syscall.FCNTL.call(socket, F_SETFL, Syscall.FCNTL.call(socket, F_GETFL) | SOCK_NONBLOCK);
    }

    public static boolean isUnix(int socket) {
        return familyOf(socket) == AF_UNIX;
    }

    /** Minus the errno if it is no socket. */
    private static long familyOf(int socket) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.allocate(2 * Integer.BYTES);
            block.bytes().putInt(Integer.BYTES, Integer.BYTES);
            long result = Syscall.GETSOCKOPT.call(
                    socket, SOL_SOCKET, SO_DOMAIN, block.address(), block.address() + Integer.BYTES);
            return result < 0 ? result : block.bytes().getInt(0);
        }
    }

    public static void unlink(String path) {
        try (Scratch scratch = new Scratch()) {
            Syscall.UNLINK.call(scratch.cString(path));
        }
    }

    public static void setOption(int socket, int level, int name, int value) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.allocate(Integer.BYTES);
            block.bytes().putInt(0, value);
            SystemError.check(
                    Syscall.SETSOCKOPT.call(socket, level, name, block.address(), Integer.BYTES), "setsockopt");
        }
    }

    private static int open(int family, IntConsumer setUp) {
        int socket = (int) SystemError.check(
                Syscall.SOCKET.call(family, SOCK_STREAM | SOCK_NONBLOCK | Abi.O_CLOEXEC, 0), "socket");
        try {
            setUp.accept(socket);
            return socket;
        } catch (RuntimeException failure) {
            Descriptors.close(socket);
            throw failure;
        }
    }

    private static long callWithUnix(Syscall call, int socket, String name) {
        byte[] encoded = NativeText.encode(name);
        if (encoded.length < UNIX_PATH_BYTES || (name.startsWith("\0") && encoded.length == UNIX_PATH_BYTES)) {
            return callWith(call, socket, encodeUnix(encoded));
        }
        int slash = name.lastIndexOf('/');
        if (name.startsWith("\0") || slash <= 0) {
            return -Errno.ENAMETOOLONG.number();
        }
        // An address has no room for a long path, but it has for the path's end behind an open folder.
        try (Scratch scratch = new Scratch()) {
            long folder = Syscall.OPENAT.call(
                    Abi.AT_FDCWD, scratch.cString(name.substring(0, slash)), O_PATH | Abi.O_CLOEXEC);
            if (folder < 0) {
                return folder;
            }
            byte[] shortened = NativeText.encode("/proc/self/fd/" + folder + name.substring(slash));
            long result = shortened.length < UNIX_PATH_BYTES
                    ? callWith(call, socket, encodeUnix(shortened))
                    : -Errno.ENAMETOOLONG.number();
            Descriptors.close((int) folder);
            return result;
        }
    }

    static long callWith(Syscall call, int socket, byte[] address) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.allocate(address.length);
            block.bytes().put(address);
            return call.call(socket, block.address(), address.length);
        }
    }

    private static byte[] encodeUnix(byte[] name) {
        return ByteBuffer.allocate(Short.BYTES + name.length)
                .order(ByteOrder.nativeOrder())
                .putShort((short) AF_UNIX)
                .put(name)
                .array();
    }

    static byte[] encode(InetSocketAddress address) {
        boolean isIpv6 = address.getAddress() instanceof Inet6Address;
        ByteBuffer out = ByteBuffer.allocate(isIpv6 ? INET6_ADDRESS_BYTES : INET_ADDRESS_BYTES)
                .order(ByteOrder.nativeOrder());
        out.putShort((short) (isIpv6 ? AF_INET6 : AF_INET)).putShort(Short.reverseBytes((short) address.getPort()));
        if (address.getAddress() instanceof Inet6Address ipv6) {
            return out.putInt(0)
                    .put(ipv6.getAddress())
                    .putInt(ipv6.getScopeId())
                    .array();
        }
        return out.put(address.getAddress().getAddress()).array();
    }
}
