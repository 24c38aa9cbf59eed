package dev.bunj.cli.install;

import dev.bunj.cli.CommandCall;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.fetch.RegistryClient;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.support.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;

/** {@code outdated}: a table of the dependencies that have newer versions. */
public final class OutdatedCommand {
    private OutdatedCommand() {}

    public static int run(CommandCall call) {
        return ProjectCommand.run(call, "[flags] [<name> | <pattern> ...]", OutdatedCommand::print);
    }

    private static void print(ProjectCommand command) {
        Installation installation = command.locked();
        RegistryClient registry = command.services().registry();
        registry.distrustCache();
        boolean namesWorkspaces = command.has(InstallFlag.FILTER) || command.has(InstallFlag.RECURSIVE);
        List<CompletableFuture<List<String>>> rows = new ArrayList<>();
        for (DeclaredRange range : DeclaredRange.of(
                command.project(), installation.addressedMembers(), new NamePatterns(command.operands()))) {
            PackageNode current = range.lockedIn(installation.lockfile(), command.project());
            if (current != null && current.version() != null) {
                rows.add(registry.find(List.of(range.versions()))
                        .exceptionally(_ -> current)
                        .thenCombine(
                                range.findLatest(registry), (update, latest) -> row(range, current, update, latest)));
            }
        }
        List<List<String>> table = new ArrayList<>(
                rows.stream().map(Workers::await).filter(row -> !row.isEmpty()).toList());
        if (!table.isEmpty()) {
            table.addFirst(List.of("Package", "Current", "Update", "Latest", "Workspace"));
            command.services().log().answer(render(table, namesWorkspaces ? 5 : 4));
        }
    }

    /** Empty for a package that is up to date. */
    private static List<String> row(DeclaredRange range, PackageNode current, PackageNode update, PackageNode latest) {
        if (current.version().compareTo(update.version()) >= 0
                && current.version().compareTo(latest.version()) >= 0) {
            return List.of();
        }
        Dependency dependency = range.dependency();
        String group = dependency.kind() == Dependency.Kind.REQUIRED
                ? ""
                : " (" + dependency.kind().name().toLowerCase(Locale.ROOT) + ")";
        return List.of(
                dependency.name() + (dependency.name().equals(current.name()) ? "" : "@npm:" + current.name()) + group,
                current.origin().resolution(),
                update.origin().resolution(),
                latest.origin().resolution(),
                range.member().name());
    }

    private static String render(List<List<String>> table, int columns) {
        List<String> lines = new ArrayList<>(Collections.nCopies(table.size() + 1, "|"));
        for (int column = 0; column < columns; column++) {
            List<String> cells = new ArrayList<>();
            for (List<String> row : table) {
                cells.add(row.get(column));
            }
            int width = cells.stream().mapToInt(String::length).max().orElseThrow();
            cells.add(1, "-".repeat(width));
            for (int line = 0; line < lines.size(); line++) {
                lines.set(
                        line,
                        lines.get(line) + " " + cells.get(line)
                                + " ".repeat(width - cells.get(line).length()) + " |");
            }
        }
        return String.join("\n", lines);
    }
}
