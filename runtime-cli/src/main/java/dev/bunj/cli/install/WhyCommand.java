package dev.bunj.cli.install;

import dev.bunj.cli.CommandCall;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.config.InstallSettings;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.NamedSpec;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.support.InstallError;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** {@code why}: the chains of dependents that lead from a package to the project. */
public final class WhyCommand {
    private record Dependent(PackageNode node, Dependency dependency) {}

    private final Map<PackageNode, List<Dependent>> dependents = new HashMap<>();
    private final Set<PackageNode> explained = new HashSet<>();
    private final List<String> lines = new ArrayList<>();

    private WhyCommand() {}

    public static int run(CommandCall call) {
        return ProjectCommand.run(
                call, "[flags] <name>[@range] | <pattern>", command -> explain(command, command.operands()));
    }

    static void explain(ProjectCommand command, List<String> operands) {
        if (operands.size() != 1) {
            throw new InstallError("Name one package, or one pattern");
        }
        int depth = command.has(InstallFlag.TOP)
                ? 1
                : InstallSettings.number(
                        "--depth", command.services().settings().flags().last(InstallFlag.DEPTH), Integer.MAX_VALUE);
        WhyCommand why = new WhyCommand();
        why.explain(command.locked().lockfile().root().closure().values(), NamedSpec.parse(operands.getFirst()), depth);
        if (why.lines.isEmpty()) {
            throw new InstallError("No package in bun.lock matches \"" + operands.getFirst() + "\"");
        }
        command.services().log().answer(String.join("\n", why.lines).stripTrailing());
    }

    private void explain(Collection<PackageNode> nodes, NamedSpec query, int depth) {
        for (PackageNode node : nodes) {
            node.targets()
                    .forEach((name, target) -> dependents
                            .computeIfAbsent(target, _ -> new ArrayList<>())
                            .add(new Dependent(node, node.facts().dependency(name))));
        }
        NamePatterns names = new NamePatterns(List.of(query.name()));
        for (PackageNode node : nodes) {
            List<Dependent> direct = dependents.getOrDefault(node, List.of());
            boolean isNamed = direct.stream()
                    .anyMatch(dependent -> names.matches(node.name()) || names.matches(dependent.dependency.name()));
            if (isNamed
                    && (query.rest() == null
                            || Specifier.Versions.of(node.name(), query.rest()).contains(node.version()))) {
                lines.add(titleOf(node));
                explained.clear();
                addDependents(node, "  ", depth);
                lines.add("");
            }
        }
    }

    private void addDependents(PackageNode node, String indent, int depth) {
        List<Dependent> direct = dependents.getOrDefault(node, List.of());
        if (direct.isEmpty() || depth == 0) {
            return;
        } else if (!explained.add(node)) {
            lines.add(indent + "└─ *deduped");
            return;
        }
        for (Dependent dependent : direct) {
            boolean isLast = dependent.equals(direct.getLast());
            Dependency dependency = dependent.dependency;
            String kind = switch (dependency.kind()) {
                case REQUIRED, WORKSPACE -> "";
                default -> dependency.kind().name().toLowerCase(Locale.ROOT) + " ";
            };
            String alias = dependency.name().equals(node.name()) ? "" : dependency.name() + "@";
            lines.add(indent
                    + (isLast ? "└─ " : "├─ ")
                    + kind
                    + titleOf(dependent.node)
                    + (dependency.kind() == Dependency.Kind.WORKSPACE
                            ? ""
                            : " (requires " + alias + dependency.spec() + ")"));
            addDependents(dependent.node, indent + (isLast ? "   " : "│  "), depth - 1);
        }
    }

    private static String titleOf(PackageNode node) {
        if (node.origin().equals(new Origin.Member(""))) {
            return node.name().isEmpty() ? "package.json" : node.name();
        }
        return node.name() + "@" + node.shownResolution();
    }
}
