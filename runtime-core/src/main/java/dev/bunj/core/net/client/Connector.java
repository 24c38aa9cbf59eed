package dev.bunj.core.net.client;

import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.net.Dialer;
import dev.bunj.core.net.Network;
import dev.bunj.core.net.NetworkErrors;
import dev.bunj.core.net.Quietly;
import dev.bunj.core.net.http.HeaderText;
import dev.bunj.core.net.http.MessageHead;
import dev.bunj.core.net.tls.Certificates;
import dev.bunj.core.net.tls.TlsSession;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.LastHttpContent;
import java.util.List;
import java.util.function.BiConsumer;

/** Opens a connection for a route: dials, secures the way to the proxy, tunnels through it, and secures the rest. */
final class Connector {
    private final Network network;
    private final Route route;
    private final boolean tunnels;
    private final BiConsumer<Channel, RuntimeException> listener;
    private final Dialer dialer;
    private Channel channel;
    private ChannelHandler guard;
    private boolean over;

    /** The listener gets a channel or else a failure, once, unless the connector is cancelled. */
    Connector(Network network, Route route, boolean tunnels, BiConsumer<Channel, RuntimeException> listener) {
        this.network = network;
        this.route = route;
        this.tunnels = tunnels;
        this.listener = listener;
        dialer = new Dialer(
                network, route.proxy() == null ? route.origin() : route.proxy().endpoint(), null, this::dialed);
    }

    void cancel() {
        over = true;
        dialer.cancel();
        if (channel != null) {
            Quietly.close(channel);
        }
    }

    private void dialed(Channel connected, ScriptError error) {
        if (error != null) {
            fail(error);
            return;
        }
        channel = connected;
        guard = new ChannelInboundHandlerAdapter() {
            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                fail(NetworkErrors.of(cause, "read"));
            }

            @Override
            public void channelInactive(ChannelHandlerContext context) {
                fail(ClientConnection.closedEarly());
            }
        };
        channel.pipeline().addLast("guard", guard);
        channel.config().setAutoRead(true);
        Runnable reachOrigin = () -> secure(route.tls(), this::succeed);
        if (route.proxy() == null) {
            reachOrigin.run();
        } else {
            secure(route.proxy().tls(), tunnels ? () -> tunnel(reachOrigin) : this::succeed);
        }
    }

    private void secure(Route.Security tls, Runnable next) {
        if (tls == null) {
            next.run();
            return;
        }
        TlsSession session = TlsSession.client(tls.context(), tls.serverName(), List.of("http/1.1"));
        channel.pipeline().addBefore("guard", null, session.handler());
        session.whenDone(error -> network.loop().runTask(() -> {
            RuntimeException refusal = error != null ? error : tls.verifies() ? judge(session, tls) : null;
            if (refusal != null) {
                fail(refusal);
            } else if (!over) {
                next.run();
            }
        }));
    }

    private static RuntimeException judge(TlsSession session, Route.Security tls) {
        ScriptError untrusted = session.verify(tls.identityCheck() == null ? tls.serverName() : null);
        if (untrusted != null || tls.identityCheck() == null) {
            return untrusted;
        }
        try {
            JsValue verdict = tls.identityCheck().call(tls.serverName(), Certificates.describe(session.peerChain()[0]));
            return verdict.asBoolean() ? new JsException(verdict) : null;
        } catch (JsException thrown) {
            return thrown;
        }
    }

    private void tunnel(Runnable next) {
        ResponseDecoder decoder = new ResponseDecoder();
        decoder.expectNoBody(true);
        channel.pipeline()
                .addBefore("guard", null, decoder)
                .addBefore("guard", null, new SimpleChannelInboundHandler<HttpObject>() {
                    private int status;

                    @Override
                    protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
                        if (part instanceof HttpResponse response) {
                            status = part.decoderResult().isSuccess()
                                    ? response.status().code()
                                    : 0;
                        }
                        if (status / 100 != 2) {
                            fail(ScriptError.plain(
                                            "ERR_PROXY_TUNNEL",
                                            "The proxy refused a tunnel to " + route.authority()
                                                    + (status == 0 ? "" : ", with status " + status))
                                    .with("status", status));
                        } else if (part instanceof LastHttpContent) {
                            channel.pipeline().remove(this).remove(decoder);
                            next.run();
                        }
                    }
                });
        MessageHead head = new MessageHead("CONNECT " + route.authority() + " HTTP/1.1").add("Host", route.authority());
        HeaderText.forEach(route.proxy().headers(), head::add);
        head.send(channel, null);
    }

    private void succeed() {
        over = true;
        channel.pipeline().remove(guard);
        listener.accept(channel, null);
    }

    private void fail(RuntimeException failure) {
        if (!over) {
            cancel();
            listener.accept(null, failure);
        }
    }
}
