package dev.bunj.node.buffer;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.io.ByteEncoding;
import dev.bunj.core.io.Utf8;
import dev.bunj.core.runtime.ScriptRuntime;
import java.nio.ByteBuffer;

/** The byte and text crunching of Buffer. The facade has checked every range. */
public final class BufferHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.value("longestString", ByteEncoding.LONGEST_STRING);
        exports.function("encode", args -> JsValue.arrayBuffer(encoding(args, 1).encode(args.string(0))));
        exports.function("decode", args -> encoding(args, 3).decode(range(args, 0)));
        exports.function("write", args -> encoding(args, 4).encodeInto(args.string(3), range(args, 0)));
        exports.function("utf8Length", args -> Utf8.byteLength(args.string(0)));
        exports.function("compare", args -> ByteRanges.compare(args.bytes(0), args.bytes(1)));
        exports.function("compareRanges", args -> ByteRanges.compare(range(args, 0), range(args, 3)));
        exports.action("copy", args -> args.bytes(3).position(args.int32(4)).put(range(args, 0)));
        exports.action(
                "fill", args -> ByteRanges.fill(range(args, 0), args.get(3).copyBytes()));
        exports.action("swap", args -> ByteRanges.reverseGroups(args.bytes(0), args.int32(1)));
        exports.function(
                "search",
                args -> ByteRanges.search(args.bytes(0), args.get(1).copyBytes(), args.int32(2), args.int32(3)));
        exports.function("isUtf8", args -> Utf8.isValid(args.bytes(0)));
        exports.function("isAscii", args -> ByteRanges.isAscii(args.bytes(0)));
    }

    private static ByteEncoding encoding(Arguments args, int index) {
        return ByteEncoding.of(args.int32(index));
    }

    /** Three arguments: bytes, a start and an end. Clamped again, since a program can lie about a length. */
    private static ByteBuffer range(Arguments args, int index) {
        ByteBuffer bytes = args.bytes(index);
        int end = Math.clamp(args.int32(index + 2), 0, bytes.limit());
        return bytes.limit(end).position(Math.clamp(args.int32(index + 1), 0, end));
    }
}
