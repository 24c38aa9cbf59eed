package dev.bunj.core.compression;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.runtime.ScriptRuntime;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.CRC32;

/** The codecs, for node:zlib and the compression streams. */
public final class CompressionHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("open", args -> {
            Format format = Format.valueOf(args.string(0));
            CodecSettings settings = args.isNullish(2) ? CodecSettings.DEFAULTS : settings(args.get(2));
            return new CodecSession(args.bool(1) ? format.encoder(settings) : format.decoder(settings));
        });
        exports.function("process", args -> work(args).get());
        exports.action("processLater", args -> runtime.loop().background().thenCall(work(args), args.get(4)));
        exports.action("tune", args -> session(args).tune(args.int32(1), args.int32(2)));
        exports.action("close", args -> session(args).close());
        exports.function("crc32", args -> crc32(args.bytes(0), args.int32(1)));
        exports.function("zstdErrors", _ -> ZstdErrors.numbersByName());
    }

    private static CodecSession session(Arguments args) {
        return args.host(0, CodecSession.class);
    }

    private static Supplier<?> work(Arguments args) {
        CodecSession session = session(args);
        ByteBuffer in = args.bytes(1);
        Codec.Flush flush = Codec.Flush.valueOf(args.string(2));
        long limit = args.int64(3);
        return () -> session.process(in, flush, limit);
    }

    private static CodecSettings settings(JsValue given) {
        Map<Integer, Integer> parameters = new LinkedHashMap<>();
        for (JsValue pair : given.get("parameters").elements()) {
            parameters.put(pair.get(0).asInt(), pair.get(1).asInt());
        }
        JsValue dictionary = given.get("dictionary");
        return new CodecSettings(
                given.get("level").asInt(),
                given.get("windowBits").asInt(),
                given.get("strategy").asInt(),
                dictionary.isNullish() || !dictionary.asBytes().hasRemaining() ? null : dictionary.asBytes(),
                parameters,
                given.get("pledgedSize").asLong());
    }

    /** The JDK's CRC32 cannot start from a value, so it is first given four bytes whose checksum that value is. */
    private static long crc32(ByteBuffer bytes, int start) {
        int register = ~start;
        for (int bit = 0; bit < Integer.SIZE; bit++) {
            register = register < 0 ? (register ^ 0xEDB88320) << 1 | 1 : register << 1;
        }
        CRC32 checksum = new CRC32();
        checksum.update(ByteBuffer.allocate(Integer.BYTES).putInt(0, Integer.reverseBytes(~register)));
        checksum.update(bytes);
        return checksum.getValue();
    }
}
