package dev.bunj.core.web.url;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** IP addresses as URLs write them. An invalid one gives null. */
final class IpAddresses {
    private static final int PIECES = 8;
    private static final long BEYOND_V4 = 1L << 32;

    private IpAddresses() {}

    static boolean endsInNumber(String domain) {
        String name = withoutFinalDot(domain);
        String last = name.substring(name.lastIndexOf('.') + 1);
        return digits(last, 10) >= 0 || number(last) >= 0;
    }

    static String canonicalV4(String domain) {
        String[] parts = withoutFinalDot(domain).split("\\.", -1);
        if (parts.length > 4) {
            return null;
        }
        long address = 0;
        for (int i = 0; i < parts.length; i++) {
            // The last number fills all the bytes that are left.
            int bits = i == parts.length - 1 ? 8 * (4 - i) : 8;
            long number = number(parts[i]);
            if (number < 0 || number >= 1L << bits) {
                return null;
            }
            address = address << bits | number;
        }
        return (address >> 24) + "." + (address >> 16 & 255) + "." + (address >> 8 & 255) + "." + (address & 255);
    }

    private static String withoutFinalDot(String domain) {
        return domain.endsWith(".") ? domain.substring(0, domain.length() - 1) : domain;
    }

    private static long number(String text) {
        if (text.startsWith("0x")) {
            return text.length() == 2 ? 0 : digits(text.substring(2), 16);
        }
        return digits(text, text.startsWith("0") ? 8 : 10);
    }

    /** -1 if the text is no number. A huge one stops growing. */
    private static long digits(String text, int radix) {
        long value = 0;
        for (int i = 0; i < text.length(); i++) {
            int digit = text.charAt(i) > 'z' ? -1 : Character.digit(text.charAt(i), radix);
            if (digit < 0) {
                return -1;
            }
            value = Math.min(BEYOND_V4, value * radix + digit);
        }
        return text.isEmpty() ? -1 : value;
    }

    /** Takes an address without brackets, and gives it with them. */
    static String canonicalV6(String text) {
        String[] halves = text.split("::", -1);
        List<Long> head = new ArrayList<>();
        List<Long> tail = new ArrayList<>();
        boolean compressed = halves.length == 2;
        if (halves.length > 2
                || !readPieces(halves[0], !compressed, head)
                || (compressed && !readPieces(halves[1], true, tail))) {
            return null;
        }
        int missing = PIECES - head.size() - tail.size();
        if (compressed ? missing < 1 : missing != 0) {
            return null;
        }
        head.addAll(Collections.nCopies(missing, 0L));
        head.addAll(tail);
        return "[" + compress(head) + "]";
    }

    private static boolean readPieces(String text, boolean mayEndInV4, List<Long> pieces) {
        String[] parts = text.isEmpty() ? new String[0] : text.split(":", -1);
        for (int i = 0; i < parts.length; i++) {
            String part = parts[i];
            if (mayEndInV4 && i == parts.length - 1 && part.equals(canonicalV4(part))) {
                String[] bytes = part.split("\\.", -1);
                pieces.add(digits(bytes[0], 10) << 8 | digits(bytes[1], 10));
                pieces.add(digits(bytes[2], 10) << 8 | digits(bytes[3], 10));
            } else if (part.length() <= 4 && digits(part, 16) >= 0) {
                pieces.add(digits(part, 16));
            } else {
                return false;
            }
        }
        return true;
    }

    private static String compress(List<Long> pieces) {
        int longest = 0;
        int longestEnd = 0;
        int run = 0;
        for (int i = 0; i < PIECES; i++) {
            run = pieces.get(i) == 0 ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                longestEnd = i + 1;
            }
        }
        return longest < 2
                ? join(pieces)
                : join(pieces.subList(0, longestEnd - longest)) + "::" + join(pieces.subList(longestEnd, PIECES));
    }

    private static String join(List<Long> pieces) {
        return pieces.stream().map(Long::toHexString).collect(Collectors.joining(":"));
    }
}
