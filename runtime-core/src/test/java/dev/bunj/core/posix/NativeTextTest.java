package dev.bunj.core.posix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class NativeTextTest {
    @Test
    void anyBytesSurviveDecodingAndEncoding() {
        Random random = new Random(2);
        for (int round = 0; round < 5000; round++) {
            byte[] bytes = new byte[random.nextInt(12)];
            random.nextBytes(bytes);
            assertArrayEquals(bytes, NativeText.encode(NativeText.decode(bytes)));
        }
    }

    @Test
    void utf8IsReadAsItself() {
        assertEquals("é😀\uFFFD", NativeText.decode("é😀\uFFFD".getBytes(UTF_8)));
    }
}
