package dev.bunj.core.io;

import static java.nio.charset.StandardCharsets.UTF_8;

/** UTF-8 as the web encodes it. */
public final class Utf8 {
    private Utf8() {}

    /** A lone surrogate becomes U+FFFD, where the JDK would write a question mark. */
    public static byte[] encode(String text) {
        char[] repaired = null;
        for (int i = 0, length = text.length(); i < length; i++) {
            char c = text.charAt(i);
            if (!Character.isSurrogate(c)) {
                continue;
            }
            if (Character.isHighSurrogate(c) && i + 1 < length && Character.isLowSurrogate(text.charAt(i + 1))) {
                i++;
            } else {
                repaired = repaired == null ? text.toCharArray() : repaired;
                repaired[i] = '\uFFFD';
            }
        }
        return (repaired == null ? text : new String(repaired)).getBytes(UTF_8);
    }
}
