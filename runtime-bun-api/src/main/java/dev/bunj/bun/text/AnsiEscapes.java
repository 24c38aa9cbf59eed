package dev.bunj.bun.text;

/** Finds a terminal's escape sequences. One that is never finished runs to the end of the text. */
final class AnsiEscapes {
    private static final char ESC = 0x1B;
    private static final char BELL = 7;
    private static final char STRING_END = 0x9C;
    private static final int C1_OFFSET = 0x40;
    private static final String LONG_KINDS = "[]PX^_";

    private AnsiEscapes() {}

    /** The place after the sequence that starts at a place, or that same place if none does. */
    static int end(String text, int start) {
        char first = text.charAt(start);
        if (first != ESC && (first < 0x90 || first > 0x9F || LONG_KINDS.indexOf(first - C1_OFFSET) < 0)) {
            return start;
        }
        int at = start + 1;
        if (at == text.length()) {
            return at;
        }
        int kind = first == ESC ? text.charAt(at++) : first - C1_OFFSET;
        if (kind < ' ' || kind > '~') {
            return start + 1;
        }
        if (LONG_KINDS.indexOf(kind) < 0) {
            return Math.min(kind < '0' ? at + 1 : at, text.length());
        }
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == ESC) {
                return kind != '[' && text.startsWith("\\", at + 1) ? at + 2 : at;
            }
            if (kind == '[' ? c >= '@' && c <= '~' : c == STRING_END || (c == BELL && kind == ']')) {
                return at + 1;
            }
        }
        return at;
    }

    static String strip(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        int at = 0;
        while (at < text.length()) {
            int end = end(text, at);
            if (end == at) {
                plain.append(text.charAt(end++));
            }
            at = end;
        }
        return plain.toString();
    }
}
