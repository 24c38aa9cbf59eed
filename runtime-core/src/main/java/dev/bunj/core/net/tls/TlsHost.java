package dev.bunj.core.net.tls;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.runtime.ScriptRuntime;
import java.security.cert.X509Certificate;
import java.util.List;

/** TLS contexts and streams, and what is known of a session. */
public final class TlsHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("createContext", args -> new TlsContext(runtime, args.get(0)));
        exports.function("readText", args -> runtime.files().readText(args.string(0)));
        exports.function("verify", args -> session(args).verify(args.stringOrNull(1)));
        exports.function("describe", args -> session(args).describe());
        exports.function("certificates", args -> session(args).describeChain(args.bool(1), args.bool(2)));
        exports.function("resumption", args -> session(args).resumption());
        exports.function(
                "exportKeyingMaterial",
                args -> session(args)
                        .exportKeyingMaterial(
                                args.int32(1),
                                args.string(2),
                                args.isNullish(3) ? null : args.get(3).copyBytes()));
        exports.function("cipherNames", _ -> TlsSession.cipherNames());
        exports.function(
                "authorities",
                args -> authorities(DefaultAuthorities.of(runtime), args.string(0)).stream()
                        .map(Certificates::toPem)
                        .toList());
        exports.action("setDefaultAuthorities", args -> {
            List<String> texts = args.get(0).asStrings();
            List<X509Certificate> found = Pem.certificates(String.join("\n", texts));
            if (found.isEmpty() && !texts.isEmpty()) {
                throw ScriptError.plain(
                        "ERR_CRYPTO_OPERATION_FAILED", "No valid certificates found in the provided array");
            }
            DefaultAuthorities.of(runtime).replace(found);
        });

        exports.function("readHello", args -> ClientHello.read(args.bytes(0)));
        exports.function(
                "openStream", args -> new TlsStream(TlsSession.of(args.host(0, TlsContext.class), args.get(1))));
        exports.function("sessionOf", args -> stream(args).session());
        exports.function("handshake", args -> stream(args).handshake(args.bool(1)));
        exports.function("receive", args -> stream(args).receive(args.bytes(1)));
        exports.function("send", args -> stream(args).send(args.bytes(1)));
        exports.function("shutDown", args -> stream(args).shutDown());
        exports.action("limitFragments", args -> stream(args).limitFragments(args.int32(1)));
    }

    private static List<X509Certificate> authorities(DefaultAuthorities all, String kind) {
        return switch (kind) {
            case "bundled" -> all.bundled();
            case "system" -> all.system();
            case "extra" -> all.extra();
            default -> all.current();
        };
    }

    private static TlsSession session(Arguments args) {
        return args.host(0, TlsSession.class);
    }

    private static TlsStream stream(Arguments args) {
        return args.host(0, TlsStream.class);
    }
}
