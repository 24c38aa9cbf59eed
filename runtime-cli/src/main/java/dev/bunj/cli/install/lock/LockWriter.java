package dev.bunj.cli.install.lock;

import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.graph.Platforms;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes bun.lock as Bun lays it out, so that using both tools on a project makes no differences to commit. */
final class LockWriter {
    private static final String STEP = "  ";

    private final Lockfile lockfile;
    private final List<Placement> placements;
    private final StringBuilder out = new StringBuilder();

    LockWriter(Lockfile lockfile) {
        this.lockfile = lockfile;
        List<Placement> all = lockfile.layout().all();
        placements = all.subList(1, all.size());
        placements.sort(Comparator.comparingInt(Placement::depth)
                .thenComparing(placement -> placement.parent().path("/node_modules/") + "/node_modules"));
    }

    String write() {
        Map<String, Object> overrides = lockfile.rules().overrides().normalized();
        boolean hasScopedRules = overrides.values().stream().anyMatch(Map.class::isInstance);
        int version = hasScopedRules
                ? Lockfile.Format.NEWEST
                : Math.clamp(lockfile.format().version(), 1, 2);
        Set<String> names = new HashSet<>();
        Set<String> ids = new HashSet<>();
        for (Placement placement : placements) {
            names.add(placement.name());
            names.add(placement.node().name());
            ids.add(placement.node().id());
        }
        out.append("{\n");
        member("lockfileVersion", version, STEP);
        member("configVersion", lockfile.format().configVersion(), STEP);
        member("workspaces", members(), STEP);
        if (lockfile.trusted() != null) {
            member(
                    "trustedDependencies",
                    lockfile.trusted().stream().filter(names::contains).toList(),
                    STEP);
        }
        Map<String, String> patches = new TreeMap<>(lockfile.patches());
        patches.keySet().retainAll(ids);
        section("patchedDependencies", patches);
        section("overrides", overrides);
        section("catalog", new TreeMap<>(lockfile.rules().catalog().values()));
        Map<String, Object> catalogs = new TreeMap<>(lockfile.rules().catalogs().values());
        catalogs.replaceAll((_, catalog) -> new TreeMap<>(Fields.of(catalog).values()));
        section("catalogs", catalogs);
        writeExtensions(ids);
        StringJoiner entries = new StringJoiner(",\n\n", "{\n", ",\n  }").setEmptyValue("{}");
        for (Placement placement : placements) {
            entries.add(STEP + STEP + Json.quote(placement.path("/")) + ": " + inline(entry(placement)));
        }
        return out + "  \"packages\": " + entries + "\n}\n";
    }

    private Map<String, Object> members() {
        Map<String, Object> members = new TreeMap<>();
        for (Placement placement : lockfile.layout().all()) {
            PackageNode node = placement.node();
            if (node.origin() instanceof Origin.Member(String path)) {
                Map<String, Object> fields = new LinkedHashMap<>();
                fields.put("name", node.name().isEmpty() ? null : node.name());
                if (!path.isEmpty()) {
                    fields.put(
                            "version",
                            node.version() == null ? null : node.facts().version());
                    putPrograms(fields, node.facts());
                }
                putDependencies(fields, node.facts());
                fields.values().removeIf(Objects::isNull);
                members.put(path, fields);
            }
        }
        return members;
    }

    private static List<Object> entry(Placement placement) {
        PackageNode node = placement.node();
        Map<String, Object> facts = new LinkedHashMap<>();
        if (!node.origin().isLinked()) {
            putDependencies(facts, node.facts());
        }
        facts.put("bundled", placement.parent().node().facts().bundled().contains(placement.name()) ? true : null);
        for (Platforms.Axis axis : Platforms.Axis.values()) {
            List<String> names = node.origin() instanceof Origin.Published
                    ? node.facts().platforms().written(axis)
                    : List.of();
            facts.put(
                    axis.key(), names.isEmpty() ? null : names.size() == 1 ? names.getFirst() : new PaddedList(names));
        }
        putPrograms(facts, node.facts());
        facts.values().removeIf(Objects::isNull);
        String id = node.toString();
        return switch (node.origin()) {
            case Origin.Published published -> List.of(id, published.tarball(), facts, published.integrity());
            case Origin.Tarball tarball -> withIntegrity(List.of(id, facts), tarball.integrity());
            case Origin.GitHub hosted -> withIntegrity(List.of(id, facts, hosted.tag()), hosted.integrity());
            case Origin.Git git -> List.of(id, facts, git.commit());
            case Origin.Member(String path) when !path.isEmpty() -> List.of(id);
            default -> List.of(id, facts);
        };
    }

    private static List<Object> withIntegrity(List<Object> entry, String integrity) {
        return integrity.isEmpty()
                ? entry
                : Stream.concat(entry.stream(), Stream.of(integrity)).toList();
    }

    private static void putPrograms(Map<String, Object> fields, PackageFacts facts) {
        fields.put("bin", facts.bin());
        fields.put("binDir", facts.binFolder());
    }

    private static void putDependencies(Map<String, Object> fields, PackageFacts facts) {
        for (Dependency.Kind group : Dependency.GROUPS) {
            Map<String, String> specs = new TreeMap<>();
            for (Dependency dependency : facts.dependencies()) {
                if (dependency.kind().field().equals(group.field())) {
                    specs.put(dependency.name(), dependency.spec());
                }
            }
            fields.put(group.field(), specs.isEmpty() ? null : specs);
        }
        List<String> optionalPeers = facts.dependencies().stream()
                .filter(dependency -> dependency.kind() == Dependency.Kind.OPTIONAL_PEER)
                .map(Dependency::name)
                .toList();
        fields.put("optionalPeers", optionalPeers.isEmpty() ? null : optionalPeers);
    }

    private void writeExtensions(Set<String> ids) {
        StringJoiner lines = new StringJoiner("", "  \"packageExtensions\": {\n", "  },\n").setEmptyValue("");
        lockfile.format().extensions().values().forEach((id, added) -> {
            if (ids.contains(id)) {
                lines.add(STEP + STEP + Json.quote(id) + ": " + inline(added) + ",\n");
            }
        });
        out.append(lines);
    }

    private void section(String key, Map<String, ?> content) {
        if (!content.isEmpty()) {
            member(key, content, STEP);
        }
    }

    /** A value on as many lines as it has parts. {@code key} is null in an array. */
    private void member(String key, Object value, String indent) {
        out.append(indent).append(key == null ? "" : Json.quote(key) + ": ");
        if (value instanceof Map<?, ?> map && !map.isEmpty()) {
            out.append("{\n");
            map.forEach((name, element) -> member(name.toString(), element, indent + STEP));
            out.append(indent).append('}');
        } else if (value instanceof List<?> list && !list.isEmpty()) {
            out.append("[\n");
            list.forEach(element -> member(null, element, indent + STEP));
            out.append(indent).append(']');
        } else {
            out.append(inline(value));
        }
        out.append(",\n");
    }

    /** A list of platforms, which Bun spaces unlike any other. */
    private record PaddedList(List<String> names) {}

    private static String inline(Object value) {
        return switch (value) {
            case String text -> Json.quote(text);
            case PaddedList(List<String> names) -> joined(names.stream().map(Json::quote), "[ ", ", ]");
            case List<?> list -> joined(list.stream().map(LockWriter::inline), "[", "]");
            case Map<?, ?> map when map.isEmpty() -> "{}";
            case Map<?, ?> map ->
                joined(
                        map.entrySet().stream().map(entry -> inline(entry.getKey()) + ": " + inline(entry.getValue())),
                        "{ ",
                        " }");
            default -> value.toString();
        };
    }

    private static String joined(Stream<String> parts, String open, String close) {
        return parts.collect(Collectors.joining(", ", open, close));
    }
}
