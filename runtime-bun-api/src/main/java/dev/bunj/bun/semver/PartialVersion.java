package dev.bunj.bun.semver;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A version as a range may write it, such as {@code 1.2} or {@code 1.x}.
 *
 * @param lowest the lowest version that it stands for
 * @param given how many of the three numbers come before the first wildcard
 */
record PartialVersion(Version lowest, int given) {
    /** Its groups are the three numbers and the prerelease. */
    static final String SYNTAX = "[=v\\s]*+(\\d++|[xX*])(?:\\.(\\d++|[xX*])(?:\\.(\\d++|[xX*])"
            + "(?:(?:-|(?=[A-Za-z]))([0-9A-Za-z.-]*+))?)?)?(?:\\+[0-9A-Za-z.-]*+)?";

    private static final Pattern ALONE = Pattern.compile(SYNTAX + "\\s*");
    private static final long LARGEST = -1;

    /** Null if the text is something else. */
    static PartialVersion parse(String text) {
        Matcher match = ALONE.matcher(text);
        return match.matches() ? from(match, 1) : null;
    }

    /** Null if a number needs more than 64 bits. */
    static PartialVersion from(Matcher match, int firstGroup) {
        long[] numbers = new long[3];
        int given = 0;
        for (; given < numbers.length; given++) {
            String digits = match.group(firstGroup + given);
            if (digits == null || !Character.isDigit(digits.charAt(0))) {
                break;
            }
            try {
                numbers[given] = Long.parseUnsignedLong(digits);
            } catch (NumberFormatException _) {
                return null;
            }
        }
        String tag = given == numbers.length ? match.group(firstGroup + given) : null;
        List<String> prerelease = tag == null || tag.isEmpty() ? List.of() : List.of(tag.split("\\.", -1));
        return new PartialVersion(new Version(numbers[0], numbers[1], numbers[2], prerelease), given);
    }

    boolean isWhole() {
        return given == 3;
    }

    Version highest() {
        return isWhole() ? lowest : highestKeeping(given);
    }

    /** The highest version that shares this many of the numbers. */
    Version highestKeeping(int count) {
        return new Version(
                count > 0 ? lowest.major() : LARGEST,
                count > 1 ? lowest.minor() : LARGEST,
                count > 2 ? lowest.patch() : LARGEST,
                List.of());
    }
}
