package dev.bunj.bun.test;

import java.util.HexFormat;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Between a text and the template literal that holds it, with the escapes that Bun writes. */
final class TemplateText {
    private static final Pattern SPECIAL =
            Pattern.compile("[`\\\\\\x00-\\x08\\x0B-\\x1F\\u2028\\u2029\\uFEFF]|\\$(?=\\{)");
    private static final Pattern ESCAPE =
            Pattern.compile("(?s)\\\\(?:x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|u\\{(\\p{XDigit}{1,5})}|(.))");
    private static final String LETTERS = "bvfrnt0";
    private static final String CONTROLS = "\b\013\f\r\n\t\0";

    private TemplateText() {}

    static String quote(String text) {
        return "`"
                + SPECIAL.matcher(text)
                        .replaceAll(match -> Matcher.quoteReplacement(
                                "\\" + escape(match.group().charAt(0))))
                + "`";
    }

    private static String escape(char c) {
        if (c != 0 && CONTROLS.indexOf(c) >= 0) {
            return String.valueOf(LETTERS.charAt(CONTROLS.indexOf(c)));
        }
        HexFormat hex = HexFormat.of().withUpperCase();
        return c < ' ' ? "x" + hex.toHexDigits((byte) c) : c > '~' ? "u" + hex.toHexDigits(c) : String.valueOf(c);
    }

    /** Takes a quoted string too. */
    static String unquote(String literal) {
        String body = literal.substring(1, literal.length() - 1).replace("\r\n", "\n");
        return ESCAPE.matcher(body).replaceAll(match -> Matcher.quoteReplacement(unescape(match)));
    }

    private static String unescape(MatchResult match) {
        String plain = match.group(4);
        if (plain == null) {
            return Character.toString(Integer.parseInt(match.group().replaceAll("[\\\\xu{}]", ""), 16));
        }
        int letter = LETTERS.indexOf(plain);
        return letter >= 0 ? String.valueOf(CONTROLS.charAt(letter)) : plain.equals("\n") ? "" : plain;
    }
}
