package dev.bunj.core.net;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.Sockets;
import dev.bunj.core.posix.SystemError;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.epoll.EpollDomainSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.util.NetUtil;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;

/** One attempt to connect. It tries each of a name's addresses in turn, and reports once unless it is cancelled. */
public final class Dialer {
    private static final int FULL_QUEUE_RETRY_MILLIS = 5;

    private final Network network;
    private final Endpoint target;
    private final InetSocketAddress local;
    private final BiConsumer<Channel, ScriptError> listener;
    private final Handle handle;
    private Channel attempt;
    private ScriptError firstFailure;
    private boolean over;

    /** {@code local} may be null. The listener gets a channel that is not reading yet, or else an error. */
    public Dialer(
            Network network, Endpoint target, InetSocketAddress local, BiConsumer<Channel, ScriptError> listener) {
        this.network = network;
        this.target = target;
        this.local = local;
        this.listener = listener;
        handle = network.loop().handles().open("ConnectWrap", this::cancel);
        // In a later task, so that the listener never runs before the caller has its Dialer.
        network.loop().post(this::start);
    }

    public Handle handle() {
        return handle;
    }

    public void cancel() {
        if (!over) {
            over = true;
            handle.release();
            if (attempt != null) {
                Quietly.close(attempt);
            }
        }
    }

    private void start() {
        if (over) {
            return;
        }
        if (target.unix() != null) {
            connectUnix();
            return;
        }
        InetAddress literal = HostLookup.literal(target.host());
        if (literal != null) {
            connect(List.of(literal));
            return;
        }
        network.loop().background().run(() -> HostLookup.resolve(target.host()), (addresses, failure) -> {
            if (failure != null) {
                finish(null, ScriptError.from(failure));
            } else if (!over) {
                connect(addresses);
            }
        });
    }

    private void connectUnix() {
        int socket;
        try {
            socket = Sockets.connectUnix(network.locate(target.unix()));
        } catch (ScriptError error) {
            if (!(error instanceof SystemError system)) {
                finish(null, error);
            } else if (system.errno() == Errno.EAGAIN) {
                network.loop().timers().create(this::start).start(FULL_QUEUE_RETRY_MILLIS, false);
            } else {
                finish(null, target.failure(system.errno(), "connect"));
            }
            return;
        }
        finish(network.adopt(new EpollDomainSocketChannel(socket)), null);
    }

    private void connect(List<InetAddress> addresses) {
        InetAddress address = addresses.getFirst();
        try {
            attempt = network.adopt(new EpollSocketChannel(
                    address instanceof Inet6Address ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET));
        } catch (ChannelException noSocket) {
            failOrContinue(addresses, Objects.requireNonNullElse(noSocket.getCause(), noSocket));
            return;
        }
        attempt.config().setConnectTimeoutMillis(0);
        Quietly.run(attempt.connect(new InetSocketAddress(address, target.port()), local)
                .addListener(connected -> {
                    if (connected.isSuccess()) {
                        finish(attempt, null);
                    } else if (!over) {
                        Quietly.close(attempt);
                        failOrContinue(addresses, connected.cause());
                    }
                }));
    }

    private void failOrContinue(List<InetAddress> addresses, Throwable cause) {
        // A name's last address is often IPv6 on a host that has none, so the first one's failure is the telling one.
        if (firstFailure == null) {
            Endpoint tried = new Endpoint(NetUtil.toAddressString(addresses.getFirst()), target.port(), null);
            boolean isBind = local != null && String.valueOf(cause.getMessage()).startsWith("bind");
            firstFailure = isBind
                    ? new Endpoint(local.getHostString(), local.getPort(), null)
                            .failure(NetworkErrors.errnoOf(cause), "bind")
                    : tried.failure(NetworkErrors.errnoOf(cause), "connect");
        }
        if (addresses.size() > 1) {
            connect(addresses.subList(1, addresses.size()));
        } else {
            finish(null, firstFailure);
        }
    }

    private void finish(Channel channel, ScriptError error) {
        if (!over) {
            over = true;
            handle.release();
            listener.accept(channel, error);
        }
    }
}
