package dev.bunj.cli.install;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Package names as a user types them, with "*" for anything and "!" to exclude. No patterns match every name. */
final class NamePatterns {
    private final List<Pattern> included = new ArrayList<>();
    private final List<Pattern> excluded = new ArrayList<>();

    NamePatterns(List<String> patterns) {
        for (String pattern : patterns) {
            boolean excludes = pattern.startsWith("!");
            String regex = Pattern.quote(pattern.substring(excludes ? 1 : 0)).replace("*", "\\E.*\\Q");
            (excludes ? excluded : included).add(Pattern.compile(regex));
        }
    }

    boolean matches(String name) {
        Predicate<Pattern> fits = pattern -> pattern.matcher(name).matches();
        return (included.isEmpty() || included.stream().anyMatch(fits))
                && excluded.stream().noneMatch(fits);
    }
}
