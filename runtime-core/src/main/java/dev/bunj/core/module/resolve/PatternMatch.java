package dev.bunj.core.module.resolve;

import java.util.Set;

/**
 * The key of an exports, imports or paths map that a specifier matches.
 *
 * @param starred the text that the key's star stands for, or null for an exact key
 */
record PatternMatch(String key, String starred) {
    /** An exact key, or else the pattern with the longest prefix. Null if there is neither. */
    static PatternMatch best(Set<String> keys, String specifier) {
        if (keys.contains(specifier) && specifier.indexOf('*') < 0) {
            return new PatternMatch(specifier, null);
        }
        String best = null;
        for (String key : keys) {
            int star = key.indexOf('*');
            boolean matches = star >= 0
                    && specifier.length() >= key.length() - 1
                    && specifier.regionMatches(0, key, 0, star)
                    && specifier.endsWith(key.substring(star + 1));
            if (matches
                    && (best == null
                            || star > best.indexOf('*')
                            || (star == best.indexOf('*') && key.length() > best.length()))) {
                best = key;
            }
        }
        if (best == null) {
            return null;
        }
        int star = best.indexOf('*');
        return new PatternMatch(best, specifier.substring(star, specifier.length() - (best.length() - star - 1)));
    }

    String fill(String target) {
        return starred == null ? target : target.replace("*", starred);
    }
}
