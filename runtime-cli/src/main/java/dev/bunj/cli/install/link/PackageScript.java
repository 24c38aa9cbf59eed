package dev.bunj.cli.install.link;

import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.core.formats.Fields;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** One lifecycle script of a package. */
public record PackageScript(String event, String command) {
    private static final List<String> INSTALL = List.of("preinstall", "install", "postinstall");
    private static final List<String> PREPARE = List.of("preprepare", "prepare", "postprepare");

    /** In the order that they run. What comes from git has not been prepared, as a published package has. */
    public static List<PackageScript> ofDependency(Disk disk, String folder, Origin origin) {
        boolean isFromGit = origin instanceof Origin.Git || origin instanceof Origin.GitHub;
        String text = Objects.requireNonNullElse(disk.textOrNull(folder + "/package.json"), "");
        boolean mayHaveScripts = isFromGit || text.contains("install\"") || disk.exists(folder + "/binding.gyp");
        return mayHaveScripts ? of(disk, folder, isFromGit) : List.of();
    }

    static List<PackageScript> of(Disk disk, String folder, boolean withPrepare) {
        Fields fields = disk.packageJson(folder);
        Map<String, String> commands = PackageFacts.textsOf(fields.object("scripts"));
        commands.values().removeIf(String::isBlank);
        if (!commands.containsKey("preinstall")
                && !Objects.equals(fields.get("gypfile"), false)
                && disk.exists(folder + "/binding.gyp")) {
            commands.putIfAbsent("install", "node-gyp rebuild");
        }
        return Stream.concat(INSTALL.stream(), withPrepare ? PREPARE.stream() : Stream.empty())
                .filter(commands::containsKey)
                .map(event -> new PackageScript(event, commands.get(event)))
                .toList();
    }
}
