package dev.bunj.core.posix;

import static dev.bunj.core.posix.Sockets.AF_INET;
import static dev.bunj.core.posix.Sockets.AF_INET6;
import static dev.bunj.core.posix.Sockets.IPPROTO_IPV6;
import static dev.bunj.core.posix.Sockets.SOL_SOCKET;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The system calls of a non-blocking UDP socket. */
public record UdpDescriptor(int number, boolean isIpv6) {
    private static final int SOCK_DGRAM = 2;
    private static final int IPPROTO_IP = 0;
    private static final int IP_MULTICAST_IF = 32;
    private static final int IPV6_MULTICAST_IF = 17;
    private static final int IP_ADD_MEMBERSHIP = 35;
    private static final int IP_ADD_SOURCE_MEMBERSHIP = 39;
    private static final int IPV6_ADD_MEMBERSHIP = 20;
    private static final int MCAST_JOIN_SOURCE_GROUP = 46;
    private static final int STORAGE_BYTES = 128;

    /** Integer options, with their number under IPv4 and IPv6. */
    public enum Option {
        REUSE_ADDRESS(true, Sockets.SO_REUSEADDR, Sockets.SO_REUSEADDR),
        REUSE_PORT(true, Sockets.SO_REUSEPORT, Sockets.SO_REUSEPORT),
        BROADCAST(true, 6, 6),
        SEND_BUFFER(true, 7, 7),
        RECEIVE_BUFFER(true, 8, 8),
        IPV6_ONLY(false, Sockets.IPV6_V6ONLY, Sockets.IPV6_V6ONLY),
        TTL(false, 2, 16),
        MULTICAST_TTL(false, 33, 18),
        MULTICAST_LOOPBACK(false, 34, 19);

        private final boolean ofSocket;
        private final int underIpv4;
        private final int underIpv6;

        Option(boolean ofSocket, int underIpv4, int underIpv6) {
            this.ofSocket = ofSocket;
            this.underIpv4 = underIpv4;
            this.underIpv6 = underIpv6;
        }
    }

    public static UdpDescriptor open(boolean isIpv6) {
        long socket =
                Syscall.SOCKET.call(isIpv6 ? AF_INET6 : AF_INET, SOCK_DGRAM | Sockets.SOCK_NONBLOCK | Abi.O_CLOEXEC, 0);
        return new UdpDescriptor((int) SystemError.check(socket, "socket"), isIpv6);
    }

    /** These return 0 or more, or minus an errno. */
    public long bind(InetSocketAddress address) {
        return Sockets.callWith(Syscall.BIND, number, Sockets.encode(address));
    }

    /** Null undoes an earlier connect. */
    public long connect(InetSocketAddress address) {
        return Sockets.callWith(
                Syscall.CONNECT,
                number,
                address == null ? new byte[Sockets.INET6_ADDRESS_BYTES] : Sockets.encode(address));
    }

    /** The address is null for a connected socket. */
    public long send(ByteBuffer datagram, InetSocketAddress to) {
        try (Scratch scratch = new Scratch()) {
            byte[] address = to == null ? new byte[0] : Sockets.encode(to);
            Scratch.Block target = scratch.allocate(address.length);
            Scratch.Block data = scratch.allocate(datagram.remaining());
            target.bytes().put(address);
            data.bytes().put(datagram);
            return Syscall.SENDTO.call(
                    number, data.address(), data.bytes().limit(), 0, to == null ? 0 : target.address(), address.length);
        }
    }

    public long set(Option option, int value) {
        return setBytes(
                levelOf(option),
                isIpv6 ? option.underIpv6 : option.underIpv4,
                struct(Integer.BYTES).putInt(value));
    }

    public long get(Option option) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.zeroed(2 * Integer.BYTES);
            block.bytes().putInt(Integer.BYTES, Integer.BYTES);
            long result = Syscall.GETSOCKOPT.call(
                    number,
                    levelOf(option),
                    isIpv6 ? option.underIpv6 : option.underIpv4,
                    block.address(),
                    block.address() + Integer.BYTES);
            return result < 0 ? result : block.bytes().getInt(0);
        }
    }

    public long setMulticastInterface(InetAddress local) {
        return local instanceof Inet6Address scoped
                ? setBytes(
                        IPPROTO_IPV6, IPV6_MULTICAST_IF, struct(Integer.BYTES).putInt(scoped.getScopeId()))
                : setBytes(IPPROTO_IP, IP_MULTICAST_IF, struct(Integer.BYTES).put(local.getAddress()));
    }

    /** {@code local} and {@code source} may be null. Each option for leaving has the number after that for joining. */
    public long setMembership(boolean joins, InetAddress group, InetAddress local, InetAddress source) {
        int leaving = joins ? 0 : 1;
        if (group instanceof Inet6Address) {
            int index = local instanceof Inet6Address scoped ? scoped.getScopeId() : 0;
            if (source == null) {
                return setBytes(
                        IPPROTO_IPV6,
                        IPV6_ADD_MEMBERSHIP + leaving,
                        struct(20).put(group.getAddress()).putInt(index));
            }
            ByteBuffer request = struct(Long.BYTES + 2 * STORAGE_BYTES)
                    .putInt(index)
                    .put(Long.BYTES, Sockets.encode(new InetSocketAddress(group, 0)))
                    .put(Long.BYTES + STORAGE_BYTES, Sockets.encode(new InetSocketAddress(source, 0)));
            return setBytes(IPPROTO_IPV6, MCAST_JOIN_SOURCE_GROUP + leaving, request);
        }
        if (local instanceof Inet6Address || source instanceof Inet6Address) {
            return -Errno.EINVAL.number();
        }
        ByteBuffer request = struct(source == null ? 8 : 12)
                .put(group.getAddress())
                .put(local == null ? new byte[4] : local.getAddress());
        return setBytes(
                IPPROTO_IP,
                (source == null ? IP_ADD_MEMBERSHIP : IP_ADD_SOURCE_MEMBERSHIP) + leaving,
                source == null ? request : request.put(source.getAddress()));
    }

    /** Null if the socket has no such address. */
    public InetSocketAddress address(boolean ofPeer) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.zeroed(STORAGE_BYTES + Integer.BYTES);
            block.bytes().putInt(STORAGE_BYTES, STORAGE_BYTES);
            if ((ofPeer ? Syscall.GETPEERNAME : Syscall.GETSOCKNAME)
                            .call(number, block.address(), block.address() + STORAGE_BYTES)
                    < 0) {
                return null;
            }
            byte[] address = new byte[isIpv6 ? 16 : 4];
            block.bytes().get(isIpv6 ? 8 : 4, address);
            return new InetSocketAddress(
                    InetAddress.getByAddress(address),
                    Character.reverseBytes(block.bytes().getChar(2)));
        } catch (UnknownHostException e) {
            throw new IllegalStateException(e);
        }
    }

    private int levelOf(Option option) {
        return option.ofSocket ? SOL_SOCKET : isIpv6 ? IPPROTO_IPV6 : IPPROTO_IP;
    }

    private static ByteBuffer struct(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
    }

    private long setBytes(int level, int name, ByteBuffer value) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.allocate(value.capacity());
            block.bytes().put(value.clear());
            return Syscall.SETSOCKOPT.call(number, level, name, block.address(), value.capacity());
        }
    }
}
