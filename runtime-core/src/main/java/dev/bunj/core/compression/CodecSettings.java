package dev.bunj.core.compression;

import java.nio.ByteBuffer;
import java.util.Map;

/**
 * How a codec is set up.
 *
 * @param dictionary null for none
 * @param parameters of Brotli or Zstandard, by the numbers that their C libraries give them
 * @param pledgedSize the size of a Zstandard encoder's whole input, or -1
 */
public record CodecSettings(
        int level,
        int windowBits,
        int strategy,
        ByteBuffer dictionary,
        Map<Integer, Integer> parameters,
        long pledgedSize) {
    public static final CodecSettings DEFAULTS = new CodecSettings(-1, 15, 0, null, Map.of(), -1);

    byte[] dictionaryBytes() {
        byte[] bytes = new byte[dictionary == null ? 0 : dictionary.remaining()];
        if (dictionary != null) {
            dictionary.get(dictionary.position(), bytes);
        }
        return bytes;
    }

    ByteBuffer nativeDictionary() {
        byte[] bytes = dictionaryBytes();
        return ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
    }
}
