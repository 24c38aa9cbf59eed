package dev.bunj.core.net;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.io.ByteEncoding;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.net.tls.TlsContext;
import dev.bunj.core.net.tls.TlsSession;
import dev.bunj.core.posix.Sockets;
import dev.bunj.core.runtime.ScriptRuntime;
import io.netty.channel.Channel;
import io.netty.channel.epoll.EpollDomainSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.unix.UnixChannel;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;

/** Stream sockets and their listeners, for {@code Bun.listen}, {@code Bun.connect} and {@code node:net}. */
public final class SocketsHost implements Host {
    private record Server(Listener listener, Handle handle) {}

    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        Network network = Network.of(runtime);
        exports.function(
                "listen", args -> listen(network, args.get(0), runtime.loop().callback(args.get(1))));
        exports.function(
                "listenerAddress", args -> args.host(0, Server.class).listener().address());
        exports.action(
                "referenceListener", args -> args.host(0, Server.class).handle().setReferenced(args.bool(1)));
        exports.action("closeListener", args -> {
            args.host(0, Server.class).listener().close();
            args.host(0, Server.class).handle().release();
        });
        exports.function(
                "connect", args -> connect(network, args.get(0), runtime.loop().callback(args.get(1))));
        exports.function(
                "listenerDescriptor",
                args -> args.host(0, Server.class).listener().descriptor());
        exports.function("openDescriptor", args -> open(network, args.int32(0)));
        exports.action("cancelConnect", args -> args.host(0, Dialer.class).cancel());
        exports.action(
                "referenceConnect", args -> args.host(0, Dialer.class).handle().setReferenced(args.bool(1)));

        exports.action(
                "setListener", args -> socket(args).setListener(runtime.loop().callback(args.get(1))));
        exports.action("setReading", args -> socket(args).channel().config().setAutoRead(args.bool(1)));
        exports.function("write", args -> socket(args).write(Payloads.of(args.get(1))));
        exports.function(
                "writeAll", args -> socket(args).write(encode(args.get(1).elements())));
        exports.function("bytesWritten", args -> socket(args).bytesWritten());
        exports.function(
                "descriptor",
                args -> ((UnixChannel) socket(args).channel()).fd().intValue());
        exports.action("setTypeOfService", args -> socket(args).setTypeOfService(args.int32(1)));
        exports.action("shutDownOutput", args -> socket(args).shutDownOutput());
        exports.action("close", args -> {
            Channel channel = socket(args).channel();
            Quietly.afterFlush(channel, () -> Quietly.close(channel));
        });
        exports.action("destroy", args -> socket(args).destroy(args.bool(1)));
        exports.action("reference", args -> socket(args).handle().setReferenced(args.bool(1)));
        exports.action("setNoDelay", args -> socket(args).setNoDelay(args.bool(1)));
        exports.action("setKeepAlive", args -> socket(args).setKeepAlive(args.bool(1), args.int32(2)));
        exports.function("address", args -> socket(args).address(args.bool(1)));
        exports.action("startTls", args -> {
            TlsSession session = TlsSession.of(args.host(1, TlsContext.class), args.get(2));
            socket(args).startTls(session, args.isNullish(3) ? ByteBuffer.allocate(0) : args.bytes(3));
        });
        exports.function("tlsSession", args -> socket(args).tls());
    }

    private static Server listen(Network network, JsValue options, Callback onSocket) {
        Listener listener =
                new Listener(network, options, channel -> onSocket.call(new StreamSocket(network, channel)));
        return new Server(listener, network.loop().handles().open("TCPServerWrap", listener::close));
    }

    private static Dialer connect(Network network, JsValue options, Callback done) {
        JsValue localAddress = options.get("localAddress");
        int localPort = options.get("localPort").asInt();
        InetSocketAddress local = localAddress.isString()
                ? new InetSocketAddress(HostLookup.literal(localAddress.asString()), localPort)
                : localPort > 0 ? new InetSocketAddress(localPort) : null;
        return new Dialer(
                network,
                Endpoint.of(options),
                local,
                (channel, error) -> done.call(error, error == null ? new StreamSocket(network, channel) : null));
    }

    private static StreamSocket open(Network network, int descriptor) {
        Sockets.prepare(descriptor, "open");
        Channel channel = Sockets.isUnix(descriptor)
                ? new EpollDomainSocketChannel(descriptor)
                : new EpollSocketChannel(descriptor);
        return new StreamSocket(network, network.adopt(channel));
    }

    private static ByteBuffer[] encode(List<JsValue> pieces) {
        ByteBuffer[] encoded = new ByteBuffer[pieces.size() / 2];
        for (int i = 0; i < encoded.length; i++) {
            JsValue piece = pieces.get(2 * i);
            encoded[i] = piece.isString()
                    ? ByteBuffer.wrap(
                            ByteEncoding.of(pieces.get(2 * i + 1).asInt()).encode(piece.asString()))
                    : piece.asBytes();
        }
        return encoded;
    }

    private static StreamSocket socket(Arguments args) {
        return args.host(0, StreamSocket.class);
    }
}
