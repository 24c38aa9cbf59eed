package dev.bunj.cli.install;

import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.link.InstallTree;
import dev.bunj.cli.install.link.PackageScript;
import dev.bunj.cli.install.link.ScriptRunner;
import dev.bunj.cli.install.link.ScriptTrust;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.InstallLog;
import java.util.List;
import java.util.Map;

/** {@code pm untrusted} and {@code pm trust}. */
final class TrustCommand {
    private final ProjectCommand command;
    private final Installation installation;
    private final InstallTree tree;
    private final ScriptRunner runner;
    private final ScriptTrust trust;
    private final Map<Placement, List<PackageScript>> blocked;

    TrustCommand(ProjectCommand command) {
        this.command = command;
        installation = command.locked();
        // package.json may have gained or lost trusted names since bun.lock was written.
        installation.trust(List.of());
        tree = installation.tree();
        runner = new ScriptRunner(command.services(), tree);
        trust = new ScriptTrust(installation.lockfile(), command.services().registries());
        blocked = runner.pending();
        blocked.keySet().removeIf(trust::trusts);
    }

    void listBlocked() {
        command.services()
                .log()
                .answer(
                        blocked.isEmpty()
                                ? "Found 0 untrusted dependencies with scripts."
                                : listing()
                                        + "These scripts were blocked. `bunj pm trust <name>` runs a package's, and trusts it from then on.");
    }

    void trust(List<String> names) {
        boolean trustsAll = command.has(InstallFlag.ALL);
        if (names.isEmpty() && !trustsAll) {
            throw new InstallError("Name the packages to trust, or pass --all");
        }
        blocked.keySet()
                .removeIf(placement -> !trust.canBeTrusted(placement)
                        || !(trustsAll || names.contains(ScriptTrust.nameOf(placement))));
        if (blocked.isEmpty()) {
            throw new InstallError("No scripts ran: "
                    + (trustsAll ? "none is blocked" : "none is blocked for " + String.join(", ", names))
                    + ". `bunj pm untrusted` lists those that are.");
        }
        InstallLog log = command.services().log();
        log.say(listing());
        if (!command.services().settings().isDryRun()) {
            runner.build(blocked);
            installation.trust(
                    blocked.keySet().stream().map(ScriptTrust::nameOf).toList());
            installation.save();
            log.say("Ran the scripts of " + InstallLog.count(blocked.size(), "package"));
        }
    }

    private String listing() {
        StringBuilder text = new StringBuilder();
        blocked.forEach((placement, scripts) -> {
            text.append("./" + Disk.relative(tree.root(), tree.entryOf(placement)) + " @"
                            + placement.node().shownResolution())
                    .append(trust.canBeTrusted(placement) ? "\n" : " (cannot be trusted by name)\n");
            scripts.forEach(script -> text.append(" » [" + script.event() + "]: " + script.command() + "\n"));
            text.append('\n');
        });
        return text.toString();
    }
}
