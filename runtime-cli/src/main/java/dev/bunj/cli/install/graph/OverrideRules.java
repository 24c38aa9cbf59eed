package dev.bunj.cli.install.graph;

import dev.bunj.bun.semver.Range;
import dev.bunj.bun.semver.Version;
import dev.bunj.core.formats.Fields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code overrides} or {@code resolutions} of a project. A rule may name one parent, and a range that it replaces. */
public final class OverrideRules {
    /** Under a key such as {@code name@range}: "." for that package itself, and keys for its dependencies. */
    private static final String SELF = ".";

    private static final Pattern PARENT_MARK = Pattern.compile("(?<![@\\s|])>(?!=)");
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,18})(?:\\.(\\d{1,18}))?(?:\\.(\\d{1,18}))?");

    private final Map<String, Map<String, String>> rules = new TreeMap<>();

    /** {@code references} gives the spec that {@code $name} stands for. */
    public OverrideRules(Fields written, UnaryOperator<String> references, Consumer<String> warnings) {
        written.values().forEach((key, value) -> read(names(key), value, references, warnings));
    }

    /** As bun.lock writes them: a plain rule is text, and any other is a map. */
    public Map<String, Object> normalized() {
        Map<String, Object> normalized = new LinkedHashMap<>();
        rules.forEach((key, inner) -> {
            boolean isPlain =
                    inner.keySet().equals(Set.of(SELF)) && NamedSpec.parse(key).rest() == null;
            normalized.put(key, isPlain ? inner.get(SELF) : inner);
        });
        return normalized;
    }

    /** The spec of the most specific rule that matches, or null. */
    public String find(PackageNode dependent, String name, String spec) {
        String best = null;
        int bestRank = -1;
        for (Map.Entry<String, Map<String, String>> rule : rules.entrySet()) {
            NamedSpec outer = NamedSpec.parse(rule.getKey());
            for (Map.Entry<String, String> inner : rule.getValue().entrySet()) {
                boolean isSelf = inner.getKey().equals(SELF);
                NamedSpec subject = isSelf ? outer : NamedSpec.parse(inner.getKey());
                int rank = (isSelf ? 0 : outer.rest() == null ? 2 : 4) + (subject.rest() == null ? 0 : 1);
                if (rank > bestRank
                        && subject.name().equals(name)
                        && (isSelf || isParent(outer, dependent))
                        && selects(subject, spec)) {
                    best = inner.getValue();
                    bestRank = rank;
                }
            }
        }
        return best;
    }

    private void read(List<String> path, Object value, UnaryOperator<String> references, Consumer<String> warnings) {
        if (value instanceof Map) {
            Fields.of(value).values().forEach((key, inner) -> {
                List<String> longer = new ArrayList<>(path);
                longer.addAll(key.equals(SELF) ? List.of() : names(key));
                read(longer, inner, references, warnings);
            });
            return;
        }
        String spec = value instanceof String text ? text : null;
        spec = spec != null && spec.startsWith("$") ? references.apply(spec.substring(1)) : spec;
        if (spec == null || spec.equals("-") || path.isEmpty() || path.size() > 2) {
            warnings.accept("The override for \"" + String.join(" > ", path)
                    + "\" is ignored: a rule takes at most one parent, and a version or a \"$name\" of a dependency");
        } else {
            rules.computeIfAbsent(path.getFirst(), _ -> new TreeMap<>())
                    .put(path.size() == 1 ? SELF : path.getLast(), spec);
        }
    }

    /** The packages in a key, which pnpm separates with ">" and Yarn with "/". */
    private static List<String> names(String key) {
        List<String> names = new ArrayList<>();
        for (String part : PARENT_MARK.split(key, -1)) {
            names.addAll(part.contains(":") ? List.of(part) : NamedSpec.splitPath(part.strip()));
        }
        names.removeIf(name -> name.equals("**"));
        return names;
    }

    private static boolean isParent(NamedSpec parent, PackageNode dependent) {
        return parent.name().equals(dependent.name())
                && (parent.rest() == null
                        || Specifier.Versions.of(parent.name(), parent.rest()).contains(dependent.version()));
    }

    private static boolean selects(NamedSpec subject, String spec) {
        if (subject.rest() == null) {
            return !spec.startsWith("npm:");
        } else if (subject.rest().startsWith("catalog:") || spec.startsWith("catalog:")) {
            return subject.rest().equals(spec);
        }
        return Specifier.parse(subject.name(), subject.rest()) instanceof Specifier.Versions selector
                && Specifier.parse(subject.name(), spec) instanceof Specifier.Versions declared
                && selector.name().equals(declared.name())
                && selector.range() != null
                && declared.range() != null
                && overlap(selector.range(), declared.range());
    }

    /** The lowest version in both is 0.0.0, or one that either range names, or the next after that. */
    private static boolean overlap(Range one, Range other) {
        Matcher numbers = NUMBERS.matcher("0 " + one + " " + other);
        while (numbers.find()) {
            long major = Long.parseLong(numbers.group(1));
            long minor = Long.parseLong(Objects.requireNonNullElse(numbers.group(2), "0"));
            long patch = Long.parseLong(Objects.requireNonNullElse(numbers.group(3), "0"));
            long[][] nearby = {
                {major, minor, patch}, {major, minor, patch + 1}, {major, minor + 1, 0}, {major + 1, 0, 0}
            };
            for (long[] parts : nearby) {
                Version version = new Version(parts[0], parts[1], parts[2], List.of());
                if (one.contains(version) && other.contains(version)) {
                    return true;
                }
            }
        }
        return false;
    }
}
