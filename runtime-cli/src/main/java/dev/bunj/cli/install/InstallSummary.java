package dev.bunj.cli.install;

import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.link.BinLinker;
import dev.bunj.cli.install.link.InstallTree;
import dev.bunj.cli.install.lock.Lockfile;
import dev.bunj.cli.install.support.InstallLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What an install tells its user at the end.
 *
 * @param members those whose own dependencies are listed
 */
record InstallSummary(Services services, InstallTree tree, List<Origin.Member> members) {
    /** The dependencies that the members list themselves, by name. */
    List<Placement> direct() {
        return tree.layout().all().stream()
                .filter(placement -> placement.node().origin() instanceof Origin.Member member
                        && members.contains(member)
                        && !placement.isSecondLink())
                .flatMap(member -> tree.dependenciesOf(member, true).stream())
                .distinct()
                .sorted(Comparator.comparing(Placement::name))
                .toList();
    }

    /** For an install that leaves node_modules alone. */
    void printPlan() {
        InstallLog log = services.log();
        if (services.settings().isDryRun()) {
            tree.packages().stream().map(Placement::toString).sorted().forEach(line -> log.say(" " + line));
        }
        log.say("Resolved " + InstallLog.count(tree.packages().size(), "package"));
    }

    /** {@code before} is the previous lockfile, or null. */
    void print(Lockfile before, Set<Placement> changed, List<String> added, int blocked, Duration took) {
        if (services.settings().has(InstallFlag.NO_SUMMARY)) {
            return;
        }
        List<String> lines = new ArrayList<>();
        Map<String, PackageNode> former = new TreeMap<>();
        for (Origin.Member member : members) {
            PackageNode node = before == null ? null : before.member(member);
            former.putAll(node == null ? Map.of() : node.targets());
        }
        for (Placement placement : direct()) {
            PackageNode old = former.get(placement.name());
            if (added.contains(placement.name())) {
                lines.add("installed " + placement + programsOf(placement));
            } else if (changed.contains(placement)
                    && old != null
                    && !old.id().equals(placement.node().id())) {
                lines.add("↑ " + placement.name() + " " + old.shownResolution() + " → "
                        + placement.node().shownResolution());
            } else if (changed.contains(placement)) {
                lines.add("+ " + placement);
            }
        }
        for (Placement placement : tree.layout().all()) {
            if (placement.node().origin().isMember()) {
                former.keySet().removeAll(placement.node().targets().keySet());
            }
        }
        former.keySet().forEach(name -> lines.add("- " + name));
        if (!lines.isEmpty()) {
            lines.add("");
        }
        String time = " [" + took.toMillis() + "ms]";
        lines.add(
                changed.isEmpty()
                        ? "Checked " + InstallLog.count(tree.packages().size(), "install")
                                + (former.isEmpty() ? " (no changes)" : "") + time
                        : InstallLog.count(changed.size(), "package") + " installed" + time);
        if (blocked > 0) {
            lines.add("\nBlocked " + InstallLog.count(blocked, "postinstall") + ". `bunj pm untrusted` lists them.");
        }
        services.log().say("\n" + String.join("\n", lines));
    }

    private String programsOf(Placement placement) {
        Set<String> names = BinLinker.programsOf(
                        services.disk(), placement.name(), placement.node().facts(), tree.entryOf(placement))
                .keySet();
        return names.isEmpty() ? "" : " with binaries:\n - " + String.join("\n - ", names);
    }
}
