package dev.bunj.cli.install.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The systems that a package is for. As in bun.lock, a name that is not listed here matches nothing. */
public record Platforms(Map<Axis, List<String>> allowed) {
    public enum Axis {
        OS("aix linux sunos win32 darwin android freebsd openbsd"),
        CPU("arm ppc x32 x64 ia32 mips s390 arm64 ppc64 s390x mipsel"),
        LIBC("musl glibc");

        private final String names;

        Axis(String names) {
            this.names = names;
        }

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        public List<String> known() {
            return List.of(names.split(" ", -1));
        }
    }

    /** {@code listed} gives an axis's values as package.json writes them: names, or names after "!". */
    public static Platforms of(Function<Axis, List<String>> listed) {
        Map<Axis, List<String>> allowed = new EnumMap<>(Axis.class);
        for (Axis axis : Axis.values()) {
            List<String> values = listed.apply(axis);
            if (values.isEmpty()) {
                continue;
            }
            boolean isOpen = values.contains("any")
                    || values.contains("*")
                    || values.stream().allMatch(value -> value.startsWith("!"));
            List<String> names = new ArrayList<>(axis.known());
            names.removeIf(name -> values.contains("!" + name) || !(isOpen || values.contains(name)));
            if (!names.equals(axis.known())) {
                allowed.put(axis, names);
            }
        }
        return new Platforms(allowed);
    }

    public boolean overlaps(Platforms other, boolean comparesLibc) {
        for (Map.Entry<Axis, List<String>> axis : allowed.entrySet()) {
            List<String> theirs = other.allowed.get(axis.getKey());
            if ((comparesLibc || axis.getKey() != Axis.LIBC)
                    && theirs != null
                    && Collections.disjoint(axis.getValue(), theirs)) {
                return false;
            }
        }
        return true;
    }

    /** The shorter way to write an axis. Empty if it allows everything. */
    public List<String> written(Axis axis) {
        List<String> names = allowed.get(axis);
        if (names == null) {
            return List.of();
        }
        if (names.size() <= 1 || names.size() * 2 < axis.known().size()) {
            return names.isEmpty() ? List.of("none") : names;
        }
        return axis.known().stream()
                .filter(name -> !names.contains(name))
                .map(name -> "!" + name)
                .toList();
    }
}
