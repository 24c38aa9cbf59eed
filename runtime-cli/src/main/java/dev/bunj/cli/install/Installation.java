package dev.bunj.cli.install;

import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.config.InstallSettings;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.graph.SpecRules;
import dev.bunj.cli.install.link.InstallTree;
import dev.bunj.cli.install.link.PackageScript;
import dev.bunj.cli.install.link.ScriptRunner;
import dev.bunj.cli.install.link.ScriptTrust;
import dev.bunj.cli.install.link.TreeInstaller;
import dev.bunj.cli.install.lock.LockMigration;
import dev.bunj.cli.install.lock.Lockfile;
import dev.bunj.cli.install.project.PackageFile;
import dev.bunj.cli.install.project.Project;
import dev.bunj.cli.install.project.WorkspaceFilter;
import dev.bunj.cli.install.resolve.GraphChanges;
import dev.bunj.cli.install.resolve.GraphResolver;
import dev.bunj.cli.install.resolve.Hoister;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.InstallLog;
import dev.bunj.core.io.FilePaths;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/** The steps of an install, which each command that changes packages puts together in its own way. */
final class Installation {
    private final Services services;
    private final InstallSettings settings;
    private final InstallLog log;
    private final Project project;
    private final boolean isFrozen;
    private final Lockfile saved;
    private final long startedAt = System.nanoTime();
    private Lockfile lockfile;

    Installation(Services services, Project project, boolean isFrozen) {
        this.services = services;
        this.project = project;
        this.isFrozen = isFrozen;
        settings = services.settings();
        log = services.log();
        saved = Lockfile.load(services.disk(), project.folder());
        lockfile = saved != null ? saved : LockMigration.migrate(services.disk(), project, log, this::reportUnreadable);
        if (project.root().fields().get("packageExtensions") != null) {
            log.warn("packageExtensions is not implemented: only what bun.lock records of it applies");
        }
    }

    /** The last result of {@link #resolve}, or before that what the project had, which may be null. */
    Lockfile lockfile() {
        return lockfile;
    }

    /** What bun.lock held at the start, or null. */
    Lockfile saved() {
        return saved;
    }

    void resolve() {
        resolve((_, _) -> false);
    }

    /** Brings the lockfile in line with the project as it has been edited so far, in memory. */
    void resolve(BiPredicate<PackageNode, String> isUnlocked) {
        Lockfile previous = lockfile;
        boolean mustMatch = isFrozen && previous != null;
        boolean installsAll = installs() && settings.omitted().isEmpty() && !settings.has(InstallFlag.FILTER);
        SpecRules rules = project.rules(log::warn);
        PackageNode root = new GraphResolver(
                        services, project, rules, previous, new GraphResolver.Terms(isUnlocked, mustMatch, installsAll))
                .resolve();
        String change = mustMatch ? GraphChanges.firstChange(previous.root(), root) : null;
        if (change != null) {
            throw GraphResolver.frozenError().during(change);
        }
        Map<String, PackageNode> nodes = root.closure();
        boolean keepsLayout = previous != null
                && previous.layout() != null
                && GraphChanges.isSameShape(previous.root().closure(), nodes);
        // A pruned checkout may lack the workspace that turned the default list off.
        Set<String> trusted = project.trusted() == null && mustMatch && lacksMembers(previous, nodes)
                ? previous.trusted()
                : project.trusted();
        lockfile = new Lockfile(
                previous == null ? Lockfile.Format.DEFAULT : previous.format(),
                root,
                keepsLayout ? previous.layout().with(nodes) : Hoister.hoist(root, Set.of()),
                rules,
                trusted,
                project.patches());
    }

    /** Whether node_modules is to be changed. */
    boolean installs() {
        return !settings.isDryRun() && !settings.has(InstallFlag.LOCKFILE_ONLY);
    }

    /** The members that {@code --filter} selects, or all. */
    List<PackageFile> selectedMembers() {
        List<String> patterns = settings.flags().all(InstallFlag.FILTER);
        List<PackageFile> selected =
                new WorkspaceFilter(project, services.disk().files().workingFolder()).select(patterns);
        if (selected.isEmpty()) {
            throw new InstallError("No workspace matches --filter " + String.join(" ", patterns));
        }
        return selected;
    }

    /** The members whose package.json a command is about. */
    List<PackageFile> addressedMembers() {
        return settings.has(InstallFlag.FILTER) || settings.has(InstallFlag.RECURSIVE)
                ? selectedMembers()
                : List.of(project.current());
    }

    InstallTree tree() {
        Set<String> selfContained = project.selfContained();
        return new InstallTree(
                selfContained.isEmpty() ? lockfile.layout() : Hoister.hoist(lockfile.root(), selfContained),
                project.folder(),
                selectedMembers().stream().map(project::originOf).toList(),
                settings);
    }

    /** Installs what has been resolved, saves it, runs scripts and reports. {@code added} are names that the user typed. */
    void finish(List<String> added) {
        InstallTree tree = tree();
        InstallSummary summary = new InstallSummary(
                services,
                tree,
                addressedMembers().stream().map(project::originOf).toList());
        if (!installs()) {
            save();
            summary.printPlan();
            return;
        }
        Set<Placement> changed =
                new TreeInstaller(services, tree, lockfile.patches()).install(saved == null ? null : saved.layout());
        ScriptRunner scripts = new ScriptRunner(services, tree);
        if (settings.has(InstallFlag.TRUST)) {
            trustAll(
                    tree.closureOf(summary.direct().stream()
                            .filter(placement -> added.contains(placement.name()))
                            .toList()),
                    scripts);
        }
        // Scripts come last: they may read these files, or take long enough to be interrupted.
        save();
        int blocked = settings.ignoresScripts() ? 0 : runScripts(scripts, changed);
        if (settings.has(InstallFlag.GLOBAL)) {
            GlobalPrograms.link(services, tree);
        }
        // An optional package is gone again if its script failed.
        changed.removeIf(placement -> !services.disk().exists(tree.entryOf(placement)));
        log.endProgress();
        summary.print(saved, changed, added, blocked, Duration.ofNanos(System.nanoTime() - startedAt));
    }

    void save() {
        if (settings.isDryRun() || settings.has(InstallFlag.NO_SAVE)) {
            return;
        }
        project.members().forEach(PackageFile::save);
        if (isFrozen || !settings.savesLockfile()) {
            return;
        }
        String path = FilePaths.child(project.folder(), Lockfile.FILE_NAME);
        String text = lockfile.text();
        if (lockfile.layout().children().isEmpty()) {
            services.disk().remove(path);
        } else if (saved == null || !(text.equals(services.disk().textOrNull(path)) || text.equals(saved.text()))) {
            services.disk().replace(path, text);
            log.note("Saved lockfile");
        }
    }

    /** Adds names to trustedDependencies. */
    void trust(Collection<String> names) {
        project.trust(names);
        lockfile = new Lockfile(
                lockfile.format(),
                lockfile.root(),
                lockfile.layout(),
                lockfile.rules(),
                project.trusted(),
                lockfile.patches());
    }

    private void trustAll(Set<Placement> placements, ScriptRunner scripts) {
        ScriptTrust trust = new ScriptTrust(lockfile, services.registries());
        trust(placements.stream()
                .filter(placement -> trust.canBeTrusted(placement)
                        && !scripts.scriptsOf(placement).isEmpty())
                .map(ScriptTrust::nameOf)
                .toList());
    }

    /** Returns how many scripts of newly installed packages were blocked. */
    private int runScripts(ScriptRunner scripts, Set<Placement> changed) {
        ScriptTrust trust = new ScriptTrust(lockfile, services.registries());
        Map<Placement, List<PackageScript>> allowed = new LinkedHashMap<>();
        int blocked = 0;
        for (Map.Entry<Placement, List<PackageScript>> pending :
                scripts.pending().entrySet()) {
            if (trust.trusts(pending.getKey())) {
                allowed.put(pending.getKey(), pending.getValue());
            } else if (changed.contains(pending.getKey())) {
                blocked += pending.getValue().size();
            }
        }
        scripts.build(allowed);
        scripts.runMembers();
        return blocked;
    }

    private static boolean lacksMembers(Lockfile previous, Map<String, PackageNode> nodes) {
        return previous.root().targets().values().stream()
                .anyMatch(node -> node.origin().isMember() && !nodes.containsKey(node.id()));
    }

    private void reportUnreadable(String problem) {
        if (isFrozen) {
            throw new InstallError(
                    problem + ", so its versions cannot be frozen. Run `bunj install` to make a bun.lock.");
        }
        log.warn(problem + ", so versions are chosen from package.json");
    }
}
