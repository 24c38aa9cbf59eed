package dev.bunj.bun.semver;

import java.math.BigInteger;
import java.util.List;

/**
 * A semantic version. Build metadata is dropped, since it plays no part in comparing.
 *
 * @param major unsigned, like the other two numbers
 * @param prerelease its dot-separated identifiers, or none for a release
 */
public record Version(long major, long minor, long patch, List<String> prerelease) implements Comparable<Version> {
    public Version {
        prerelease = List.copyOf(prerelease);
    }

    /** Null unless the text is a whole version. A leading {@code v} or {@code =}, and {@code 1.0.0rc1}, are allowed. */
    public static Version parse(String text) {
        PartialVersion partial = PartialVersion.parse(text);
        return partial != null && partial.isWhole() ? partial.lowest() : null;
    }

    public boolean isPrerelease() {
        return !prerelease.isEmpty();
    }

    int compareNumbers(Version other) {
        int order = Long.compareUnsigned(major, other.major);
        order = order != 0 ? order : Long.compareUnsigned(minor, other.minor);
        return order != 0 ? order : Long.compareUnsigned(patch, other.patch);
    }

    @Override
    public int compareTo(Version other) {
        int order = compareNumbers(other);
        if (order != 0 || !isPrerelease() || !other.isPrerelease()) {
            return order != 0 ? order : Boolean.compare(other.isPrerelease(), isPrerelease());
        }
        for (int i = 0; order == 0 && i < Math.min(prerelease.size(), other.prerelease.size()); i++) {
            order = compareIdentifiers(prerelease.get(i), other.prerelease.get(i));
        }
        return order != 0 ? order : Integer.compare(prerelease.size(), other.prerelease.size());
    }

    private static int compareIdentifiers(String left, String right) {
        if (isNumber(left) != isNumber(right)) {
            return isNumber(left) ? -1 : 1;
        }
        return isNumber(left) ? new BigInteger(left).compareTo(new BigInteger(right)) : left.compareTo(right);
    }

    private static boolean isNumber(String identifier) {
        for (int i = 0; i < identifier.length(); i++) {
            if (identifier.charAt(i) < '0' || identifier.charAt(i) > '9') {
                return false;
            }
        }
        return !identifier.isEmpty();
    }

    @Override
    public String toString() {
        return Long.toUnsignedString(major) + "." + Long.toUnsignedString(minor) + "." + Long.toUnsignedString(patch)
                + (isPrerelease() ? "-" + String.join(".", prerelease) : "");
    }
}
