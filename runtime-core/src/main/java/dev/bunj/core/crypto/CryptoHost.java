package dev.bunj.core.crypto;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.io.ByteEncoding;
import dev.bunj.core.runtime.ScriptRuntime;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Map;

/** Hashes and random values. Each other part of cryptography has a host of its own, so that it loads apart. */
public final class CryptoHost implements Host {
    private final RandomBytes random = new RandomBytes();

    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.action("fillRandom", args -> random.fill(args.bytes(0)));
        exports.function("randomUuid", _ -> random.uuid());
        exports.function("timeOrderedUuid", _ -> random.timeOrderedUuid());
        exports.function("randomBelow", args -> (double) random.below(args.int64(0)));
        exports.function(
                "areEqual",
                args -> MessageDigest.isEqual(
                        args.get(0).copyBytes(), args.get(1).copyBytes()));

        exports.function(
                "hashNames",
                _ -> Arrays.stream(HashAlgorithm.values())
                        .flatMap(algorithm -> algorithm.names().stream())
                        .sorted()
                        .toList());
        exports.function("findHash", args -> describe(HashAlgorithm.find(args.string(0))));
        exports.function("startHash", args -> args.host(0, HashAlgorithm.class).start());
        exports.function(
                "startHmac",
                args -> Hmac.of(args.host(0, HashAlgorithm.class), args.get(1).copyBytes()));
        exports.function("copyHash", args -> args.host(0, Digester.class).copy());
        exports.action("updateHash", args -> args.host(0, Digester.class).update(input(args, 1)));
        exports.function(
                "finishHash", args -> output(args.host(0, Digester.class).finish(args.int32(1)), args, 2));

        Jobs jobs = new Jobs(exports, runtime);
        jobs.define("randomBytes", args -> {
            int count = args.int32(0);
            return () -> RandomBytes.of(count);
        });
        jobs.define("digest", args -> {
            Digester digester = args.host(0, Digester.class);
            byte[] data = args.get(1).copyBytes();
            int length = args.int32(2);
            return () -> {
                digester.update(ByteBuffer.wrap(data));
                return digester.finish(length);
            };
        });
    }

    /** Reads bytes, or text followed by its encoding. */
    public static ByteBuffer input(Arguments args, int index) {
        return args.get(index).isString()
                ? ByteBuffer.wrap(ByteEncoding.of(args.int32(index + 1)).encode(args.string(index)))
                : args.bytes(index);
    }

    private static Object output(byte[] bytes, Arguments args, int encodingIndex) {
        return args.isNullish(encodingIndex)
                ? bytes
                : ByteEncoding.of(args.int32(encodingIndex)).decode(ByteBuffer.wrap(bytes));
    }

    private static Map<String, Object> describe(HashAlgorithm hash) {
        if (hash == null) {
            return null;
        }
        return Map.of(
                "id",
                hash,
                "name",
                hash.names().getFirst(),
                "size",
                hash.size,
                "blockSize",
                hash.blockSize,
                "isExtendable",
                hash.isExtendable());
    }
}
