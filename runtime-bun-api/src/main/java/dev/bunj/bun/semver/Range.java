package dev.bunj.bun.semver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An npm version range. Words that are no part of a range are passed over, and a range without parts is {@code *}. */
public final class Range {
    private static final Pattern PART = Pattern.compile(
            "(?<![\\w.])(?:(?<!\\S)(-)\\s*+|(\\^|~>?|[<>]=?))?" + PartialVersion.SYNTAX + "(?:\\.\\d++)*+(?!\\w)");
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,]*");

    /** A comparison that holds if the sign of {@code compareTo(limit)} is between the two given. */
    private record Bound(Version limit, int leastSign, int greatestSign) {
        boolean admits(Version version) {
            int sign = Integer.signum(version.compareTo(limit));
            return sign >= leastSign && sign <= greatestSign;
        }
    }

    private final String text;
    private final List<List<Bound>> alternatives = new ArrayList<>();
    private boolean wellFormed = true;

    private Range(String text) {
        this.text = text;
        for (String alternative : text.split("\\|", -1)) {
            List<Bound> bounds = readBounds(alternative);
            if (bounds == null) {
                alternatives.clear();
                wellFormed = false;
                return;
            }
            if (!bounds.isEmpty()) {
                alternatives.add(bounds);
            }
        }
        if (alternatives.isEmpty()) {
            alternatives.add(List.of());
        }
    }

    public static Range parse(String text) {
        return new Range(text);
    }

    /** False if anything was passed over, as with the tag {@code latest}. */
    public boolean isWellFormed() {
        return wellFormed;
    }

    /** A prerelease satisfies only a range that names a prerelease of the same three numbers. */
    public boolean contains(Version version) {
        for (List<Bound> bounds : alternatives) {
            boolean admitted = true;
            boolean invited = !version.isPrerelease();
            for (Bound bound : bounds) {
                admitted &= bound.admits(version);
                invited |= bound.limit.isPrerelease() && bound.limit.compareNumbers(version) == 0;
            }
            if (admitted && invited) {
                return true;
            }
        }
        return false;
    }

    /** Null if none is in the range. */
    public Version highestOf(Iterable<Version> versions) {
        Version best = null;
        for (Version version : versions) {
            if ((best == null || version.compareTo(best) > 0) && contains(version)) {
                best = version;
            }
        }
        return best;
    }

    /** Null if a number is too large. */
    private List<Bound> readBounds(String alternative) {
        List<Bound> bounds = new ArrayList<>();
        PartialVersion bare = null;
        int end = 0;
        for (Matcher match = PART.matcher(alternative); match.find(); end = match.end()) {
            wellFormed &= isSeparator(alternative.substring(end, match.start()));
            PartialVersion version = PartialVersion.from(match, 3);
            if (version == null) {
                return null;
            }
            if (match.group(1) != null && bare != null) {
                // A hyphen moves the upper bound of the version before it.
                bounds.set(bounds.size() - 1, new Bound(version.highest(), -1, 0));
            } else {
                bounds.addAll(boundsOf(Objects.requireNonNullElse(match.group(2), ""), version));
            }
            bare = match.group(1) == null && match.group(2) == null ? version : null;
        }
        wellFormed &= isSeparator(alternative.substring(end));
        return bounds;
    }

    private static boolean isSeparator(String between) {
        return SEPARATORS.matcher(between).matches();
    }

    private static List<Bound> boundsOf(String operator, PartialVersion version) {
        Version lowest = version.lowest();
        Bound atLeast = new Bound(lowest, 0, 1);
        return switch (operator) {
            case ">=" -> List.of(atLeast);
            case ">" -> List.of(new Bound(version.highest(), 1, 1));
            case "<=" -> List.of(new Bound(version.highest(), -1, 0));
            case "<" -> {
                Version first = new Version(lowest.major(), lowest.minor(), lowest.patch(), List.of("0"));
                yield List.of(new Bound(version.isWhole() ? lowest : first, -1, -1));
            }
            case "^", "~", "~>" -> {
                int significant = lowest.major() != 0 ? 1 : lowest.minor() != 0 ? 2 : 3;
                int kept = Math.min(version.given(), operator.equals("^") ? significant : 2);
                yield List.of(atLeast, new Bound(version.highestKeeping(kept), -1, 0));
            }
            default -> List.of(atLeast, new Bound(version.highest(), -1, 0));
        };
    }

    @Override
    public String toString() {
        return text;
    }
}
