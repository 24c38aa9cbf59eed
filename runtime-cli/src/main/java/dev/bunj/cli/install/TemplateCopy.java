package dev.bunj.cli.install;

import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.FileStatus;
import dev.bunj.core.posix.FolderEntry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Merges a template's files into a folder. Nothing is written if anything is in the way, and never through a link. */
record TemplateCopy(Disk disk, String template, String destination) {
    private static final Set<String> LEFT_OUT = Set.of("node_modules", ".git");

    void copy(boolean overwrites) {
        Map<String, FolderEntry> entries = new LinkedHashMap<>();
        collect("", entries);
        List<String> conflicts = new ArrayList<>();
        entries.forEach((path, entry) -> {
            FileStatus present = FileStatus.find(destination + targetOf(path), false);
            if (present != null && present.isDirectory() && !entry.isDirectory()) {
                throw new InstallError(destination + path + " is a folder, where the template has a file");
            } else if (present != null && !present.isDirectory()) {
                conflicts.add(targetOf(path).substring(1));
            }
        });
        if (!conflicts.isEmpty() && !overwrites) {
            throw new InstallError("These files exist in " + destination + ", and --force would overwrite them:\n  "
                    + String.join("\n  ", conflicts));
        }
        disk.makeFolders(destination);
        entries.forEach((path, entry) -> {
            String target = destination + targetOf(path);
            FileStatus present = FileStatus.find(target, false);
            if (present != null && !present.isDirectory()) {
                disk.remove(target);
            }
            switch (entry.kind()) {
                case Abi.S_IFDIR -> disk.makeFolders(target);
                case Abi.S_IFLNK -> disk.operations().symlink(disk.linkTarget(template + path), target);
                default -> disk.copyFile(template + path, target);
            }
        });
    }

    private void collect(String folder, Map<String, FolderEntry> entries) {
        for (FolderEntry entry : disk.list(template + folder)) {
            String path = folder + "/" + entry.name();
            if (!LEFT_OUT.contains(entry.name()) && !destination.equals(template + path)) {
                entries.put(path, entry);
                if (entry.isDirectory()) {
                    collect(path, entries);
                }
            }
        }
    }

    /** Publishing drops a .gitignore, so templates leave off its dot. */
    private String targetOf(String path) {
        return path.equals("/gitignore") && !disk.exists(template + "/.gitignore") ? "/.gitignore" : path;
    }
}
