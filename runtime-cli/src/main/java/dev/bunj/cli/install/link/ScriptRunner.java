package dev.bunj.cli.install.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.cli.Foreground;
import dev.bunj.cli.ScriptEnvironment;
import dev.bunj.cli.install.Services;
import dev.bunj.cli.install.fetch.Integrity;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.support.CapturedRun;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.Workers;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.ChildProcess;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Runs lifecycle scripts, each package's after those of the packages that it needs. */
public final class ScriptRunner {
    private final Services services;
    private final Disk disk;
    private final InstallTree tree;

    public ScriptRunner(Services services, InstallTree tree) {
        this.services = services;
        this.tree = tree;
        disk = services.disk();
    }

    /** The installed dependencies whose scripts have not run, with those scripts. */
    public Map<Placement, List<PackageScript>> pending() {
        Map<Placement, List<PackageScript>> pending = new TreeMap<>(Comparator.comparing(tree::entryOf));
        for (Placement placement : tree.packages()) {
            Stamp stamp = Stamp.read(disk, tree.entryOf(placement));
            List<PackageScript> scripts = stamp != null && stamp.isBuilt() ? List.of() : scriptsOf(placement);
            if (!scripts.isEmpty()) {
                pending.put(placement, scripts);
            }
        }
        return pending;
    }

    /** Empty for a link, whose folder is the user's to build. */
    public List<PackageScript> scriptsOf(Placement dependency) {
        Origin origin = dependency.node().origin();
        return origin.isLinked() ? List.of() : PackageScript.ofDependency(disk, tree.entryOf(dependency), origin);
    }

    /** Runs side by side what can be. Output is shown only for a script that fails. */
    public void build(Map<Placement, List<PackageScript>> scripts) {
        if (scripts.isEmpty()) {
            return;
        }
        Workers workers = new Workers("scripts", services.settings().concurrentScripts());
        Map<Placement, CompletableFuture<?>> started = new HashMap<>();
        for (Placement placement : dependenciesFirst(scripts.keySet())) {
            CompletableFuture<?>[] needed = tree.closureOf(List.of(placement)).stream()
                    .map(started::get)
                    .filter(Objects::nonNull)
                    .toArray(CompletableFuture<?>[]::new);
            started.put(
                    placement,
                    CompletableFuture.allOf(needed)
                            .thenCompose(_ -> services.log()
                                    .track(
                                            placement.name(),
                                            workers.start(() -> build(placement, scripts.get(placement))))));
        }
        Workers.await(CompletableFuture.allOf(started.values().toArray(CompletableFuture<?>[]::new)));
        new BinLinker(disk, tree).link();
    }

    /** Runs the root's scripts, and those of each workspace that has not run them as they are now. */
    public void runMembers() {
        List<Placement> members = Stream.concat(tree.packages().stream(), Stream.of(tree.layout()))
                .filter(placement ->
                        tree.includes(placement) && placement.node().origin().isMember() && !placement.isSecondLink())
                .toList();
        Foreground foreground = new Foreground();
        boolean ranAny = false;
        for (Placement member : dependenciesFirst(members)) {
            String folder = tree.folderOf(member);
            List<PackageScript> scripts = PackageScript.of(disk, folder, true);
            String record = tree.modulesOf(tree.layout()) + "/.bunj-workspaces/"
                    + Integrity.fingerprint(member.node().id());
            if (scripts.isEmpty() || scripts.toString().equals(disk.textOrNull(record))) {
                continue;
            }
            services.log().endProgress();
            for (PackageScript script : scripts) {
                services.log().note("$ " + script.command());
                Map<String, String> variables = variables(folder, script);
                ChildProcess.Ending ending = foreground.run(shellCommand(folder, script), variables, folder);
                if (ending.exitCode() != 0 || ending.signal() != 0) {
                    throw new InstallError(describe(script, member, ending));
                }
            }
            ranAny = true;
            if (member.parent() != null) {
                disk.replace(record, scripts.toString());
            }
        }
        if (ranAny) {
            new BinLinker(disk, tree).link();
        }
    }

    /** False if an optional package failed, and was removed. */
    private boolean build(Placement placement, List<PackageScript> scripts) {
        String folder = tree.entryOf(placement);
        Stamp stamp = Stamp.read(disk, folder);
        for (PackageScript script : scripts) {
            services.log().detail(placement.name() + " " + script.event() + ": " + script.command());
            CapturedRun run = CapturedRun.of(disk, shellCommand(folder, script), variables(folder, script), folder);
            String printed = (run.output() + run.errors()).stripTrailing();
            if (run.succeeded()) {
                services.log().detail(printed);
            } else if (tree.isRequired(placement)) {
                throw new InstallError((describe(script, placement, run.ending()) + "\n" + printed).strip());
            } else {
                services.log().warn(describe(script, placement, run.ending()) + ". It is optional, so it was removed.");
                disk.discard(folder);
                return false;
            }
        }
        new Stamp(stamp == null ? "" : stamp.identity(), true).write(disk, folder);
        return true;
    }

    private List<Placement> dependenciesFirst(Collection<Placement> wanted) {
        List<Placement> ordered = new ArrayList<>();
        Set<Placement> visited = new HashSet<>();
        wanted.forEach(placement -> visit(placement, visited, ordered));
        ordered.retainAll(new HashSet<>(wanted));
        return ordered;
    }

    private void visit(Placement placement, Set<Placement> visited, List<Placement> ordered) {
        if (visited.add(placement)) {
            tree.dependenciesOf(placement, true).forEach(dependency -> visit(dependency, visited, ordered));
            ordered.add(placement);
        }
    }

    private List<String> shellCommand(String folder, PackageScript script) {
        return environmentIn(folder).shellCommand(script.command());
    }

    private Map<String, String> variables(String folder, PackageScript script) {
        Map<String, String> variables = environmentIn(folder).variables(folder, disk.packageJson(folder));
        variables.put("npm_command", "install");
        variables.put("npm_lifecycle_event", script.event());
        variables.put("npm_lifecycle_script", script.command());
        variables.put("npm_config_local_prefix", tree.root());
        variables.put("INIT_CWD", disk.files().workingFolder());
        variables.put("PATH", variables.get("PATH") + ":" + nodeGypShimFolder());
        return variables;
    }

    private ScriptEnvironment environmentIn(String folder) {
        return new ScriptEnvironment(disk.files(), services.environment(), folder, false);
    }

    /** npm brings node-gyp along, so packages count on it. Here it is fetched when a script first calls it. */
    private synchronized String nodeGypShimFolder() {
        String shim = tree.modulesOf(tree.layout()) + "/.bunj-tools/node-gyp";
        if (!disk.exists(shim)) {
            disk.makeFolders(FilePaths.parent(shim));
            disk.files()
                    .writeAtomically(shim, "#!/bin/sh\nexec bunj x --silent node-gyp \"$@\"\n".getBytes(UTF_8), 0777);
        }
        return FilePaths.parent(shim);
    }

    private static String describe(PackageScript script, Placement placement, ChildProcess.Ending ending) {
        return "The " + script.event() + " script of " + placement.node().label()
                + (ending.signal() != 0
                        ? " was ended by signal " + ending.signal()
                        : " exited with code " + ending.exitCode());
    }
}
