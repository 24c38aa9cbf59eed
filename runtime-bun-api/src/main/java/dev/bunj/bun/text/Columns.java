package dev.bunj.bun.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.graalvm.shadowed.com.ibm.icu.lang.UCharacter;
import org.graalvm.shadowed.com.ibm.icu.lang.UProperty;

/** Measures text in terminal columns as Bun does, by what a reader sees as one character. */
record Columns(boolean ambiguousIsNarrow) {
    private static final Pattern CLUSTER = Pattern.compile("\\X");
    private static final int EMOJI_STYLE = 0xFE0F;
    private static final int KEYCAP = 0x20E3;
    private static final int JOINER = 0x200D;

    /** One character as a reader sees it, or one escape sequence. */
    record Cell(String text, int width, boolean isEscape) {}

    List<Cell> cells(String text) {
        List<Cell> cells = new ArrayList<>();
        Matcher cluster = CLUSTER.matcher(text);
        for (int at = 0; at < text.length(); at += cells.getLast().text.length()) {
            int end = AnsiEscapes.end(text, at);
            if (end == at && cluster.find(at)) {
                cells.add(new Cell(cluster.group(), ofCluster(cluster.group()), false));
            } else {
                cells.add(new Cell(text.substring(at, end), 0, true));
            }
        }
        return cells;
    }

    static int of(List<Cell> cells) {
        int width = 0;
        for (Cell cell : cells) {
            width += cell.width;
        }
        return width;
    }

    /** Escape sequences count like any other text. */
    int of(String text) {
        int width = 0;
        int at = 0;
        // The last of these characters may begin a cluster.
        for (;
                at < text.length() && text.charAt(at) < 0x80 && (at + 1 == text.length() || text.charAt(at + 1) < 0x80);
                at++) {
            width += ofCodePoint(text.charAt(at));
        }
        if (at < text.length()) {
            for (Matcher cluster = CLUSTER.matcher(text).region(at, text.length()); cluster.find(); ) {
                width += ofCluster(cluster.group());
            }
        }
        return width;
    }

    int ofEachCodePoint(String text) {
        return text.codePoints().map(this::ofCodePoint).sum();
    }

    private int ofCluster(String cluster) {
        int first = cluster.codePointAt(0);
        if (cluster.length() == Character.charCount(first)) {
            return first == KEYCAP ? 2 : ofCodePoint(first);
        }
        boolean isSequence = Character.isExtendedPictographic(first)
                && cluster.codePoints().anyMatch(c -> c == EMOJI_STYLE || c == JOINER || Character.isEmojiModifier(c));
        return isSequence || cluster.indexOf(KEYCAP) > 0 ? 2 : ofEachCodePoint(cluster);
    }

    private int ofCodePoint(int c) {
        if (c < 0x80) {
            return c < ' ' || c == 0x7F ? 0 : 1;
        }
        if (takesNoRoom(c)) {
            return 0;
        }
        return switch (UCharacter.getIntPropertyValue(c, UProperty.EAST_ASIAN_WIDTH)) {
            case UCharacter.EastAsianWidth.WIDE, UCharacter.EastAsianWidth.FULLWIDTH -> 2;
            case UCharacter.EastAsianWidth.AMBIGUOUS -> ambiguousIsNarrow ? 1 : 2;
            default -> 1;
        };
    }

    private static boolean takesNoRoom(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.NON_SPACING_MARK,
                    Character.ENCLOSING_MARK -> true;
            // The vowel signs of the Indic scripts, which share one layout.
            case Character.COMBINING_SPACING_MARK -> c >= 0x900 && c <= 0xD4F && c % 0x80 != 3 && c % 0x80 / 2 != 0x27;
            // Hangul vowels and final consonants, which join the syllable before them.
            default -> (c >= 0x1160 && c <= 0x11FF) || (c >= 0xD7B0 && c <= 0xD7FF);
        };
    }
}
