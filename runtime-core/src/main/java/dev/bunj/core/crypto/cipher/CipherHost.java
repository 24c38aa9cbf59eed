package dev.bunj.core.crypto.cipher;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.crypto.CryptoHost;
import dev.bunj.core.crypto.Jobs;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;
import java.nio.ByteBuffer;

/** Symmetric ciphers. */
public final class CipherHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("names", _ -> CipherKind.names());
        exports.function("describe", args -> {
            CipherKind kind = args.get(0).isString() ? CipherKind.find(args.string(0)) : CipherKind.find(args.int32(0));
            boolean fits = kind != null && (args.isNullish(1) || kind.acceptsIv(args.int32(1)));
            return fits ? kind.describe() : null;
        });
        exports.function("start", CipherHost::start);
        exports.function("update", args -> session(args).update(CryptoHost.input(args, 1)));
        exports.function("finish", args -> session(args).finish());
        exports.action("setPadding", args -> session(args).setPadding(args.bool(1)));
        exports.function(
                "addAssociatedData",
                args -> session(args) instanceof AeadSession aead && aead.addAssociatedData(args.bytes(1)));
        exports.function(
                "expectTag",
                args -> session(args) instanceof AeadSession aead
                        && aead.expectTag(args.get(1).copyBytes()));
        exports.function(
                "tag", args -> session(args) instanceof AeadSession aead && aead.tag != null ? aead.tag.clone() : null);

        Jobs jobs = new Jobs(exports, runtime);
        jobs.define("whole", args -> {
            CipherSession session = session(args);
            byte[] data = args.get(1).copyBytes();
            return () -> session.whole(data);
        });
        jobs.define("aesCounter", args -> {
            AesCounter counter = new AesCounter(
                    args.get(0).copyBytes(), Bytes.number(args.get(1).copyBytes()), args.int32(2));
            byte[] data = args.get(3).copyBytes();
            return () -> counter.apply(0, ByteBuffer.wrap(data));
        });
    }

    private static CipherSession start(Arguments args) {
        return CipherSession.start(
                CipherKind.named(args.string(0)),
                args.bool(1),
                args.get(2).copyBytes(),
                args.get(3).copyBytes(),
                args.int32(4));
    }

    private static CipherSession session(Arguments args) {
        return args.host(0, CipherSession.class);
    }
}
