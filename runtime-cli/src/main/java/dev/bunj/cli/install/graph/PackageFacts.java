package dev.bunj.cli.install.graph;

import dev.bunj.core.formats.Fields;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What installing a package depends on, out of its package.json or its entry in a lockfile.
 *
 * @param version null if it is not stated
 * @param dependencies ordered by kind and name
 * @param bundled the dependencies that come inside the package's own archive
 * @param bin null, the path of a program that is named after the package, or a map from names to paths
 * @param binFolder null, or a folder whose files are all programs
 */
public record PackageFacts(
        String version,
        List<Dependency> dependencies,
        Set<String> bundled,
        Object bin,
        String binFolder,
        Platforms platforms) {
    private static final Comparator<Dependency> ORDER =
            Comparator.comparing(Dependency::kind).thenComparing(Dependency::name);

    /** Development dependencies count only for a package that is part of the project. */
    public static PackageFacts from(Fields fields, boolean isLocal) {
        List<Dependency> dependencies = readDependencies(fields, isLocal);
        Set<String> bundled = new HashSet<>();
        for (String key : isLocal ? List.<String>of() : List.of("bundleDependencies", "bundledDependencies")) {
            bundled.addAll(
                    Objects.equals(fields.get(key), true)
                            ? fields.object("dependencies").values().keySet()
                            : fields.texts(key));
        }
        Object bin = readBin(fields);
        String binFolder = fields.text("binDir") != null
                ? fields.text("binDir")
                : fields.object("directories").text("bin");
        return new PackageFacts(
                fields.text("version"),
                dependencies,
                bundled,
                bin,
                bin == null ? binFolder : null,
                Platforms.of(axis -> fields.texts(axis.key())));
    }

    public PackageFacts withDependencies(List<Dependency> others) {
        return new PackageFacts(version, others.stream().sorted(ORDER).toList(), bundled, bin, binFolder, platforms);
    }

    /** The entry that decides what a name resolves to, or null. */
    public Dependency dependency(String name) {
        for (Dependency dependency : dependencies) {
            if (dependency.name().equals(name)) {
                return dependency;
            }
        }
        return null;
    }

    /** The text values of an object, in its order. */
    public static Map<String, String> textsOf(Fields object) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : object.values().entrySet()) {
            if (entry.getValue() instanceof String text) {
                texts.put(entry.getKey(), text);
            }
        }
        return texts;
    }

    private static Object readBin(Fields fields) {
        if (fields.get("bin") instanceof String path) {
            return path.isEmpty() ? null : path;
        }
        Map<String, String> programs = textsOf(fields.object("bin"));
        return programs.isEmpty() ? null : programs;
    }

    private static List<Dependency> readDependencies(Fields fields, boolean isLocal) {
        Set<String> optionalPeers = new HashSet<>(fields.texts("optionalPeers"));
        Fields peerNotes = fields.object("peerDependenciesMeta");
        for (String name : peerNotes.values().keySet()) {
            if (Objects.equals(peerNotes.object(name).get("optional"), true)) {
                optionalPeers.add(name);
            }
        }
        List<Dependency> dependencies = new ArrayList<>();
        for (Dependency.Kind group : Dependency.GROUPS) {
            Map<String, String> specs = textsOf(fields.object(group.field()));
            switch (group) {
                case DEV -> specs.keySet().removeIf(_ -> !isLocal);
                case REQUIRED ->
                    specs.keySet()
                            .removeAll(fields.object("optionalDependencies")
                                    .values()
                                    .keySet());
                case PEER -> {
                    optionalPeers.forEach(name -> specs.putIfAbsent(name, "*"));
                    if (!isLocal) {
                        dependencies.forEach(installed -> specs.remove(installed.name()));
                    }
                }
                default -> {}
            }
            specs.forEach((name, spec) -> {
                boolean isOptionalPeer = group == Dependency.Kind.PEER && optionalPeers.contains(name);
                dependencies.add(new Dependency(name, spec, isOptionalPeer ? Dependency.Kind.OPTIONAL_PEER : group));
            });
        }
        dependencies.sort(ORDER);
        return dependencies;
    }
}
