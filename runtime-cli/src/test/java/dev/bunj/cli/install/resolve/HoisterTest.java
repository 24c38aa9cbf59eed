package dev.bunj.cli.install.resolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.OverrideRules;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.graph.SpecRules;
import dev.bunj.cli.install.lock.Lockfile;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.FileAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HoisterTest {
    private static final int NAMES = 12;
    private static final int VERSIONS = 3;

    @Test
    void everyImportFindsItsVersionAndTheLockfileKeepsTheGraph(@TempDir Path folder) throws IOException {
        for (int seed = 0; seed < 100; seed++) {
            PackageNode root = randomGraph(new Random(seed));
            Placement layout = Hoister.hoist(root, Set.of());
            for (Placement placement : layout.all()) {
                placement
                        .node()
                        .targets()
                        .forEach((name, target) ->
                                assertEquals(target, placement.find(name).node()));
            }
            Fields none = Fields.of(null);
            SpecRules rules = new SpecRules(new OverrideRules(none, name -> name, _ -> {}), none, none);
            String text = new Lockfile(Lockfile.Format.DEFAULT, root, layout, rules, null, Map.of()).text();
            Files.writeString(folder.resolve(Lockfile.FILE_NAME), text);
            Lockfile read = Lockfile.load(new Disk(FileAccess.in("/")), folder.toString());
            assertTrue(GraphChanges.isSameShape(root.closure(), read.root().closure()), text);
            assertEquals(text, read.text());
        }
    }

    private static PackageNode randomGraph(Random random) {
        List<List<PackageNode>> packages = new ArrayList<>();
        for (int name = 0; name < NAMES; name++) {
            List<PackageNode> versions = new ArrayList<>();
            for (int major = 0; major < VERSIONS; major++) {
                Origin origin = new Origin.Published(major + ".0.0", "", "");
                versions.add(node((name % 2 == 0 ? "@scope/p" : "p") + name, origin, packages, random));
            }
            packages.add(versions);
        }
        return node("root", new Origin.Member(""), packages, random);
    }

    private static PackageNode node(String name, Origin origin, List<List<PackageNode>> available, Random random) {
        List<PackageNode> targets = available.stream()
                .filter(_ -> random.nextInt(3) == 0)
                .map(versions -> versions.get(random.nextInt(VERSIONS)))
                .toList();
        List<Dependency> dependencies = targets.stream()
                .map(target -> new Dependency(target.name(), target.shownResolution(), Dependency.Kind.REQUIRED))
                .toList();
        PackageNode node = new PackageNode(
                name, origin, PackageFacts.from(Fields.of(null), false).withDependencies(dependencies));
        targets.forEach(target -> node.targets().put(target.name(), target));
        return node;
    }
}
