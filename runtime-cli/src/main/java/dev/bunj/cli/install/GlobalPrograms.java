package dev.bunj.cli.install;

import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.link.BinLinker;
import dev.bunj.cli.install.link.InstallTree;
import dev.bunj.cli.install.support.Disk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The folder on the user's PATH that has the programs of global packages. */
final class GlobalPrograms {
    private GlobalPrograms() {}

    static void link(Services services, InstallTree tree) {
        Map<String, String> programs = new HashMap<>();
        for (Placement placement : tree.dependenciesOf(tree.layout(), true)) {
            programs.putAll(BinLinker.programsOf(
                    services.disk(), placement.name(), placement.node().facts(), tree.entryOf(placement)));
        }
        link(services, programs);
    }

    /** Also removes the links of packages that are gone. A file that is not a link, such as Bun itself, stays. */
    static void link(Services services, Map<String, String> programs) {
        Disk disk = services.disk();
        String folder = services.settings().globalBinFolder();
        Map<String, String> linkable = new HashMap<>(programs);
        for (String name : programs.keySet()) {
            if (disk.exists(folder + "/" + name) && disk.linkTarget(folder + "/" + name) == null) {
                services.log().warn(folder + "/" + name + " exists already, so that program is not linked");
                linkable.remove(name);
            }
        }
        BinLinker.linkInto(disk, folder, linkable, services.settings().globalFolder());
        String path = Objects.requireNonNullElse(services.environment().get("PATH"), "");
        if (!linkable.isEmpty() && !List.of(path.split(":", -1)).contains(folder)) {
            services.log().warn("To run global programs, add " + folder + " to your PATH");
        }
    }
}
