package dev.bunj.core.net.udp;

import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.net.Endpoint;
import dev.bunj.core.net.Network;
import dev.bunj.core.net.NetworkErrors;
import dev.bunj.core.net.Quietly;
import dev.bunj.core.posix.UdpDescriptor;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.socket.DatagramPacket;

/** A UDP socket. Netty waits for its datagrams; all else is a direct system call, which never has to wait. */
final class UdpSocket extends SimpleChannelInboundHandler<DatagramPacket> {
    private static final int LARGEST_DATAGRAM = 65_536;

    final UdpDescriptor descriptor;
    final Handle handle;

    private final Channel channel;
    private final Callback listener;

    /** The listener gets an error, or else undefined, the bytes and the sender. */
    UdpSocket(Network network, boolean isIpv6, Callback listener) {
        this.listener = listener;
        descriptor = UdpDescriptor.open(isIpv6);
        channel = network.adopt(new EpollDatagramChannel(descriptor.number()));
        channel.config().setRecvByteBufAllocator(new FixedRecvByteBufAllocator(LARGEST_DATAGRAM));
        channel.pipeline().addLast(this);
        channel.config().setAutoRead(true);
        handle = network.loop().handles().open("UDPWrap", this::close);
    }

    void close() {
        handle.release();
        Quietly.close(channel);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
        if (channel.isOpen()) {
            listener.call(null, ByteBufUtil.getBytes(packet.content()), Endpoint.describe(packet.sender()));
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (channel.isOpen()) {
            listener.call(NetworkErrors.of(cause, "recvmsg"));
        }
    }
}
