package dev.bunj.core.web.encoding;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.io.ByteEncoding;
import dev.bunj.core.io.Utf8;
import dev.bunj.core.runtime.ScriptRuntime;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/** TextEncoder, TextDecoder, atob and btoa. */
public final class EncodingHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        Map<String, WebEncoding> found = new HashMap<>();
        exports.function("encodeUtf8", args -> Utf8.encode(args.string(0)));
        exports.function("decodeUtf8", args -> ByteEncoding.UTF8.decode(args.bytes(0)));
        exports.function("encodeInto", args -> {
            ByteBuffer into = args.bytes(1);
            return new int[] {Utf8.encodeInto(args.string(0), into), into.position()};
        });
        exports.function("encodingName", args -> {
            WebEncoding encoding = found.computeIfAbsent(args.string(0), WebEncoding::find);
            return encoding == null ? null : encoding.name();
        });
        exports.function(
                "createDecoder",
                args -> new IncrementalDecoder(found.computeIfAbsent(args.string(0), WebEncoding::find), args.bool(1)));
        exports.function(
                "decode", args -> args.host(0, IncrementalDecoder.class).decode(args.bytes(1), args.bool(2)));
        exports.function("btoa", args -> btoa(args.string(0)));
        exports.function("atob", args -> atob(args.string(0)));
    }

    private static String btoa(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0xFF) {
                return null;
            }
        }
        return Base64.getEncoder().encodeToString(ByteEncoding.LATIN1.encode(text));
    }

    private static String atob(String text) {
        StringBuilder digits = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c > ' ' || " \t\n\f\r".indexOf(c) < 0) {
                digits.append(c);
            }
        }
        try {
            return ByteEncoding.LATIN1.decode(
                    ByteBuffer.wrap(Base64.getDecoder().decode(digits.toString())));
        } catch (IllegalArgumentException _) {
            return null;
        }
    }
}
