package dev.bunj.core.net.udp;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.HostFunction;
import dev.bunj.core.net.Endpoint;
import dev.bunj.core.net.HostLookup;
import dev.bunj.core.net.Network;
import dev.bunj.core.net.Payloads;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.UdpDescriptor;
import dev.bunj.core.runtime.ScriptRuntime;
import io.netty.util.NetUtil;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** UDP, for {@code Bun.udpSocket} and {@code node:dgram}. net/udp/host.ts documents it. */
public final class UdpHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function(
                "open",
                args -> new UdpSocket(
                        Network.of(runtime), args.bool(0), runtime.loop().callback(args.get(1))));
        exports.action("close", args -> args.host(0, UdpSocket.class).close());
        exports.action("reference", args -> args.host(0, UdpSocket.class).handle.setReferenced(args.bool(1)));
        exports.function("address", args -> Endpoint.describe(socket(args).address(args.bool(1))));
        exports.function("bind", withAddresses(args -> socket(args).bind(endpoint(args, 1))));
        exports.function("connect", withAddresses(args -> socket(args).connect(endpoint(args, 1))));
        exports.function("send", withAddresses(args -> socket(args).send(Payloads.of(args.get(1)), endpoint(args, 2))));
        exports.function("set", args -> socket(args).set(UdpDescriptor.Option.valueOf(args.string(1)), args.int32(2)));
        exports.function("get", args -> socket(args).get(UdpDescriptor.Option.valueOf(args.string(1))));
        exports.function(
                "setMulticastInterface", withAddresses(args -> socket(args).setMulticastInterface(address(args, 1))));
        exports.function(
                "setMembership",
                withAddresses(args -> socket(args)
                        .setMembership(args.bool(1), address(args, 2), address(args, 3), address(args, 4))));
        exports.action("lookUp", args -> {
            String host = args.string(0);
            Class<?> family =
                    args.isNullish(1) ? InetAddress.class : args.bool(1) ? Inet6Address.class : Inet4Address.class;
            runtime.loop()
                    .background()
                    .thenCall(
                            () -> {
                                List<InetAddress> found = HostLookup.resolve(host);
                                return NetUtil.toAddressString(found.stream()
                                        .filter(family::isInstance)
                                        .findFirst()
                                        .orElse(found.getFirst()));
                            },
                            args.get(2));
        });
        exports.function("isAddress", args -> HostLookup.literal(args.string(0)) != null);
    }

    private static HostFunction withAddresses(HostFunction call) {
        return args -> {
            try {
                return call.call(args);
            } catch (IllegalArgumentException _) {
                return -Errno.EINVAL.number();
            }
        };
    }

    private static UdpDescriptor socket(Arguments args) {
        return args.host(0, UdpSocket.class).descriptor;
    }

    private static InetAddress address(Arguments args, int index) {
        return args.isNullish(index) ? null : InetAddress.ofLiteral(args.string(index));
    }

    private static InetSocketAddress endpoint(Arguments args, int index) {
        return args.isNullish(index) ? null : new InetSocketAddress(address(args, index), args.int32(index + 1));
    }
}
