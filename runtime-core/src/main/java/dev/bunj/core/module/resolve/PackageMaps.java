package dev.bunj.core.module.resolve;

import dev.bunj.core.formats.Fields;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The {@code exports} and {@code imports} maps of package.json, under a set of conditions. */
final class PackageMaps {
    /** A target of null: it hides the subpath, where a branch without a match lets the next one try. */
    private static final String HIDDEN = "";

    private final Set<String> conditions;

    PackageMaps(ImportKind kind, List<String> custom) {
        conditions = new HashSet<>(List.of("bun", "node", "default", kind.condition()));
        conditions.addAll(custom);
    }

    /** The target for a subpath such as "." or "./util", relative to the package. Null if it is not exported. */
    String exportTarget(PackageJson owner, String subpath) {
        Object exports = owner.fields().get("exports");
        Map<String, Object> map = Fields.of(exports).values();
        boolean bySubpath = !map.isEmpty() && map.keySet().iterator().next().startsWith(".");
        return lookUp(bySubpath ? map : Map.of(".", exports), subpath, false);
    }

    /** The target for a {@code #name}: relative to the package, or a specifier of another one. Null if there is none. */
    String importTarget(PackageJson owner, String specifier) {
        return lookUp(owner.fields().object("imports").values(), specifier, true);
    }

    private String lookUp(Map<String, Object> map, String name, boolean mayNamePackage) {
        PatternMatch match = PatternMatch.best(map.keySet(), name);
        String target = match == null ? lookUpFolder(map, name) : select(map.get(match.key()), match, mayNamePackage);
        return target == null || target.isEmpty() ? null : target;
    }

    /** The older form that maps a whole folder, as in {@code "./lib/": "./dist/"}. */
    private String lookUpFolder(Map<String, Object> map, String name) {
        for (Map.Entry<String, Object> entry : map.entrySet()) {
            if (entry.getKey().endsWith("/") && name.startsWith(entry.getKey())) {
                String folder = select(entry.getValue(), new PatternMatch(entry.getKey(), null), false);
                String target = folder == null || folder.isEmpty()
                        ? null
                        : folder + name.substring(entry.getKey().length());
                return target != null && staysInside(target) ? target : null;
            }
        }
        return null;
    }

    private String select(Object target, PatternMatch match, boolean mayNamePackage) {
        if (target instanceof String text) {
            String filled = match.fill(text);
            boolean namesPackage = !filled.startsWith(".") && !filled.startsWith("/");
            return (namesPackage ? mayNamePackage : staysInside(filled)) ? filled : null;
        }
        if (target instanceof List<?> alternatives) {
            for (Object alternative : alternatives) {
                String found = select(alternative, match, mayNamePackage);
                if (found != null && !found.isEmpty()) {
                    return found;
                }
            }
            return null;
        }
        if (!(target instanceof Map)) {
            return HIDDEN;
        }
        for (Map.Entry<String, Object> branch : Fields.of(target).values().entrySet()) {
            String found =
                    conditions.contains(branch.getKey()) ? select(branch.getValue(), match, mayNamePackage) : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static boolean staysInside(String target) {
        return target.startsWith("./") && !(target + "/").contains("/../");
    }
}
