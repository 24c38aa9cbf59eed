package dev.bunj.core.net;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.Sockets;
import dev.bunj.core.posix.SystemError;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.epoll.EpollServerDomainSocketChannel;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.unix.UnixChannel;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** A listening socket. It does not keep the loop alive by itself: its owner has the handle. */
public final class Listener {
    private static final int DEFAULT_BACKLOG = 4096;
    private static final int ACCEPT_PAUSE_MILLIS = 100;

    private final Network network;
    private final Channel channel;
    private final Map<String, Object> address;
    private String socketFile;

    /**
     * Binds and listens, or throws. The options are those of {@link Endpoint#of}, with {@code backlog},
     * {@code reusePort} and {@code ipv6Only}. The acceptor gets channels that are not reading yet.
     */
    public Listener(Network network, JsValue options, Consumer<Channel> acceptor) {
        this.network = network;
        Endpoint endpoint = Endpoint.of(options);
        try {
            channel = open(endpoint, options);
        } catch (SystemError error) {
            throw endpoint.failure(error.errno(), "listen");
        }
        address = endpoint.unix() == null ? Endpoint.describe(channel.localAddress()) : null;
        network.adopt(channel).pipeline().addLast(new ChannelInboundHandlerAdapter() {
            @Override
            public void channelRead(ChannelHandlerContext context, Object accepted) {
                acceptor.accept(network.adopt((Channel) accepted));
            }

            // Out of descriptors, most likely. Trying again at once would spin.
            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                channel.config().setAutoRead(false);
                Quietly.run(context.executor()
                        .schedule(
                                () -> channel.config().setAutoRead(true), ACCEPT_PAUSE_MILLIS, TimeUnit.MILLISECONDS));
            }
        });
        channel.config().setAutoRead(true);
    }

    private Channel open(Endpoint endpoint, JsValue options) {
        int backlog =
                options.get("backlog").asInt() > 0 ? options.get("backlog").asInt() : DEFAULT_BACKLOG;
        if (options.get("descriptor").isNumber()) {
            int socket = options.get("descriptor").asInt();
            Sockets.listenOn(socket, backlog);
            return Sockets.isUnix(socket)
                    ? new EpollServerDomainSocketChannel(socket)
                    : new EpollServerSocketChannel(socket);
        }
        if (endpoint.unix() != null) {
            int socket = Sockets.listenUnix(network.locate(endpoint.unix()), backlog);
            if (!endpoint.unix().startsWith("\0")) {
                socketFile = FilePaths.resolve(network.runtime().files().workingFolder(), endpoint.unix());
            }
            return new EpollServerDomainSocketChannel(socket);
        }
        ToIntFunction<String> listen = host -> Sockets.listenTcp(
                new InetSocketAddress(HostLookup.resolve(host).getFirst(), endpoint.port()),
                backlog,
                options.get("reusePort").asBoolean(),
                options.get("ipv6Only").asBoolean());
        try {
            return new EpollServerSocketChannel(listen.applyAsInt(Objects.requireNonNullElse(endpoint.host(), "::")));
        } catch (SystemError error) {
            if (endpoint.host() != null
                    || (error.errno() != Errno.EAFNOSUPPORT && error.errno() != Errno.EADDRNOTAVAIL)) {
                throw error;
            }
            return new EpollServerSocketChannel(listen.applyAsInt("0.0.0.0"));
        }
    }

    /** Null for a Unix socket. */
    public Map<String, Object> address() {
        return address;
    }

    int descriptor() {
        return ((UnixChannel) channel).fd().intValue();
    }

    public void close() {
        Quietly.close(channel);
        if (socketFile != null) {
            Sockets.unlink(socketFile);
            socketFile = null;
        }
    }
}
