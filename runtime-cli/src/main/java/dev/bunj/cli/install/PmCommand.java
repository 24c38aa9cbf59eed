package dev.bunj.cli.install;

import dev.bunj.cli.CommandCall;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.link.InstallTree;
import dev.bunj.cli.install.link.ScriptTrust;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.InstallLog;
import dev.bunj.core.io.FilePaths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;

/** {@code pm}: commands about what is installed. */
public final class PmCommand {
    private static final String USAGE = """
            <command> [flags]

              ls [--all] [names]    List the installed packages
              bin [-g]              Print the folder that has their programs
              cache [rm]            Print the cache's folder, or empty it
              untrusted             List the scripts that were blocked
              trust <names>|--all   Run those scripts, and trust their packages from now on
              default-trusted       List the packages that are trusted unless trustedDependencies is set
              migrate               Make a bun.lock out of package-lock.json
              why <name>            Show what needs a package""";

    private PmCommand() {}

    public static int run(CommandCall call) {
        return ProjectCommand.run(call, USAGE, command -> {
            Services services = command.services();
            InstallLog log = services.log();
            List<String> words = command.operands();
            List<String> rest = words.subList(Math.min(1, words.size()), words.size());
            switch (words.isEmpty() ? "" : words.getFirst()) {
                case "" -> log.answer("Usage: bunj pm " + USAGE);
                case "ls", "list" -> list(command, rest);
                case "bin" ->
                    log.answer(
                            command.has(InstallFlag.GLOBAL)
                                    ? services.settings().globalBinFolder()
                                    : FilePaths.child(command.project().folder(), "node_modules/.bin"));
                case "cache" -> cache(services, rest);
                case "untrusted" -> new TrustCommand(command).listBlocked();
                case "trust" -> new TrustCommand(command).trust(rest);
                case "default-trusted" ->
                    log.answer("Default trusted dependencies (" + ScriptTrust.DEFAULTS.size() + "):\n - "
                            + String.join("\n - ", ScriptTrust.DEFAULTS));
                case "migrate" -> command.locked().save();
                case "why" -> WhyCommand.explain(command, rest);
                default ->
                    throw new InstallError(
                            "`bunj pm " + words.getFirst() + "` is not implemented. `bunj pm` lists what is.");
            }
        });
    }

    private static void cache(Services services, List<String> words) {
        if (words.isEmpty()) {
            services.log().answer(services.settings().cacheFolder());
        } else if (words.equals(List.of("rm"))) {
            services.cache().clear();
            services.log().say("Cleared the cache");
        } else {
            throw new InstallError("`bunj pm cache " + String.join(" ", words) + "` is not implemented");
        }
    }

    private static void list(ProjectCommand command, List<String> names) {
        Installation installation = command.locked();
        InstallTree tree = installation.tree();
        NamePatterns patterns = new NamePatterns(names);
        ScriptTrust trust =
                new ScriptTrust(installation.lockfile(), command.services().registries());
        Predicate<Placement> isShown = placement -> tree.includes(placement)
                && patterns.matches(placement.name())
                && (!command.has(InstallFlag.TRUSTED) || trust.trusts(placement));
        boolean isNested = command.has(InstallFlag.ALL) && names.isEmpty();
        List<Placement> top = tree.layout().all().stream()
                .filter(placement -> !names.isEmpty()
                        || (placement.depth() == 1
                                && (isNested || tree.layout().node().targets().containsKey(placement.name()))))
                .toList();
        List<String> lines = new ArrayList<>();
        addBranches(top, isShown, isNested, "", lines);
        if (lines.isEmpty() && !names.isEmpty()) {
            throw new InstallError("No installed package matches " + String.join(" ", names));
        }
        lines.addFirst(tree.root() + " node_modules (" + tree.packages().size() + " installed)");
        command.services().log().answer(String.join("\n", lines));
    }

    private static void addBranches(
            Collection<Placement> placements,
            Predicate<Placement> isShown,
            boolean isNested,
            String indent,
            List<String> lines) {
        List<Placement> shown = placements.stream().filter(isShown).toList();
        for (Placement placement : shown) {
            boolean isLast = placement.equals(shown.getLast());
            lines.add(indent + (isLast ? "└── " : "├── ") + placement);
            if (isNested) {
                addBranches(placement.children().values(), isShown, true, indent + (isLast ? "    " : "│   "), lines);
            }
        }
    }
}
