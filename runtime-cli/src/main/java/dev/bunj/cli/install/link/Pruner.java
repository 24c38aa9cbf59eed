package dev.bunj.cli.install.link;

import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.FolderEntry;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes from node_modules what the layout no longer has. What no install put there, such as a bundled package or a
 * link that the user made, stays unless it would hide the right package.
 *
 * @param previous null, or the layout of the last lockfile
 */
record Pruner(Disk disk, InstallTree tree, Placement previous) {
    void prune() {
        prune(tree.layout(), previous);
    }

    private void prune(Placement owner, Placement formerOwner) {
        String modules = tree.modulesOf(owner);
        boolean isMember = owner.node().origin().isMember();
        for (String name : entriesOf(modules)) {
            String entry = modules + "/" + name;
            boolean isOurs = Stamp.read(disk, entry) != null && disk.linkTarget(entry) == null;
            boolean wasLocked = formerOwner != null && formerOwner.children().containsKey(name);
            if (FilePaths.name(name).startsWith(Disk.DISCARDED)) {
                disk.remove(entry);
            } else if (!owner.children().containsKey(name)
                    && (isOurs || (isMember && (wasLocked || owner.find(name) != null)))) {
                disk.discard(entry);
                if (name.startsWith("@")) {
                    disk.removeIfEmpty(FilePaths.parent(entry));
                }
            }
        }
        for (Placement child : owner.children().values()) {
            boolean hasOwnModules = child.node().origin().isMember()
                    ? !child.isSecondLink()
                    : disk.linkTarget(tree.entryOf(child)) == null;
            if (hasOwnModules && tree.includes(child)) {
                prune(child, formerOwner == null ? null : formerOwner.children().get(child.name()));
            }
        }
    }

    private List<String> entriesOf(String modules) {
        List<String> names = new ArrayList<>();
        for (FolderEntry entry : disk.list(modules)) {
            if (entry.name().startsWith("@") && entry.isDirectory()) {
                disk.list(modules + "/" + entry.name()).forEach(inner -> names.add(entry.name() + "/" + inner.name()));
            } else if (!entry.name().startsWith(".") || entry.name().startsWith(Disk.DISCARDED)) {
                names.add(entry.name());
            }
        }
        return names;
    }
}
