package dev.bunj.bun.text;

import java.util.LinkedHashMap;
import java.util.SequencedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The colours, attributes and hyperlink that the escape sequences so far have left on. */
final class ActiveStyles {
    private static final Pattern GRAPHICS = Pattern.compile("(?:\\e\\[|\\x9B)([\\d;:]*)m");
    private static final Pattern ONE_CODE = Pattern.compile("([345]8);(?:5;\\d*|2;\\d*;\\d*;\\d*)|(\\d{1,4})[\\d:]*");
    private static final Pattern LINK = Pattern.compile("(?s)((?:\\e]|\\x9D)8;)[^;]*;(.*?)(\\a|\\e\\\\|\\x9C)");

    /** For each code that is on, the code that turns it off. */
    private final SequencedMap<String, Integer> closers = new LinkedHashMap<>();

    private String link = "";
    private String linkCloser = "";

    /** Returns whether the sequence only turns things off. */
    boolean apply(String escape) {
        Matcher hyperlink = LINK.matcher(escape);
        if (hyperlink.matches()) {
            boolean closes = hyperlink.group(2).isEmpty();
            link = closes ? "" : escape;
            linkCloser = closes ? "" : hyperlink.group(1) + ";" + hyperlink.group(3);
            return closes;
        }
        Matcher graphics = GRAPHICS.matcher(escape);
        if (!graphics.matches()) {
            return false;
        }
        boolean onlyCloses = true;
        for (Matcher one = ONE_CODE.matcher(graphics.group(1).isEmpty() ? "0" : graphics.group(1)); one.find(); ) {
            int code = Integer.parseInt(one.group(one.group(1) == null ? 2 : 1));
            int closer = closerOf(code);
            // Bold and dim share their closer, yet can both be on.
            closers.values()
                    .removeIf(open -> code == 0 || open == code || (open == closer && closer != 22 && closer != 0));
            if (code != closer) {
                closers.put(one.group(), closer);
                onlyCloses = false;
            }
        }
        return onlyCloses;
    }

    private static int closerOf(int code) {
        if ((code >= 30 && code <= 49) || (code >= 90 && code <= 107)) {
            return code / 10 % 2 == 1 ? 39 : 49;
        }
        return switch (code) {
            case 1, 2, 22 -> 22;
            case 3, 23 -> 23;
            case 4, 21, 24 -> 24;
            case 5, 6, 25 -> 25;
            case 7, 27 -> 27;
            case 8, 28 -> 28;
            case 9, 29 -> 29;
            case 53, 55 -> 55;
            case 58, 59 -> 59;
            default -> 0;
        };
    }

    String opening() {
        return sequences(closers.keySet().stream()) + link;
    }

    /** {@code last} comes after the hyperlink, but is still styled. */
    String closing(String last) {
        return linkCloser
                + last
                + sequences(closers.reversed().values().stream().distinct());
    }

    private static String sequences(Stream<?> codes) {
        return codes.map(code -> "\033[" + code + "m").collect(Collectors.joining());
    }
}
