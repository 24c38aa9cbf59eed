package dev.bunj.cli.install.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.FileStatus;
import dev.bunj.core.posix.FolderEntry;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Links the programs of packages into the .bin folder beside them. */
public record BinLinker(Disk disk, InstallTree tree) {
    /** A package's programs by name, with their absolute paths. A path that leaves the package is dropped. */
    public static Map<String, String> programsOf(Disk disk, String name, PackageFacts facts, String folder) {
        Map<String, String> declared = new LinkedHashMap<>(
                facts.bin() instanceof String path ? Map.of(name, path) : PackageFacts.textsOf(Fields.of(facts.bin())));
        if (facts.binFolder() != null) {
            for (FolderEntry entry : disk.list(FilePaths.resolve(folder, facts.binFolder()))) {
                declared.put(entry.name(), facts.binFolder() + "/" + entry.name());
            }
        }
        Map<String, String> programs = new LinkedHashMap<>();
        declared.forEach((key, path) -> {
            String program = FilePaths.name(key);
            String target = FilePaths.resolve(folder, "./" + path.replace('\\', '/'));
            if (!program.matches("\\.{0,2}") && Disk.isWithin(folder, target)) {
                programs.put(program, target);
            }
        });
        return programs;
    }

    /** Links programs into a folder, and removes the links there that are broken and lead into {@code modules}. */
    public static void linkInto(Disk disk, String binFolder, Map<String, String> programs, String modules) {
        for (FolderEntry entry : disk.list(binFolder)) {
            String path = binFolder + "/" + entry.name();
            String target = disk.files().status(path) == null ? disk.linkTarget(path) : null;
            if (target != null && Disk.isWithin(modules, FilePaths.resolve(binFolder, target))) {
                disk.remove(path);
            }
        }
        programs.forEach((name, target) -> {
            // A script may yet build it.
            if (disk.files().isFile(target)) {
                makeRunnable(disk, target);
                disk.symlink(target, binFolder + "/" + name);
            }
        });
    }

    void link() {
        for (Placement owner : tree.layout().all()) {
            if (owner.parent() != null && (!tree.includes(owner) || owner.isSecondLink() || isBareLink(owner))) {
                continue;
            }
            Map<String, String> programs = new HashMap<>();
            for (Placement child : owner.children().values()) {
                if (tree.includes(child)) {
                    // A direct dependency wins a name over one that was hoisted here.
                    boolean isDirect = owner.node().targets().containsKey(child.name());
                    programsOf(disk, child.name(), child.node().facts(), tree.entryOf(child))
                            .forEach(isDirect ? programs::put : programs::putIfAbsent);
                }
            }
            linkInto(disk, tree.modulesOf(owner) + "/.bin", programs, tree.modulesOf(owner));
        }
    }

    private static boolean isBareLink(Placement placement) {
        return placement.node().origin().isLinked()
                && !placement.node().origin().isMember();
    }

    private static void makeRunnable(Disk disk, String path) {
        FileStatus status = disk.files().status(path);
        if ((status.mode() & 0100) == 0) {
            disk.operations().changeMode(path, (status.mode() & 0777) | ((status.mode() & 0444) >> 2));
        }
        // The kernel would take the CR of a first line from Windows for part of the interpreter's name.
        ByteBuffer head = ByteBuffer.allocate(256);
        int file = disk.files().open(path, Abi.O_RDONLY, 0);
        try {
            Descriptors.read(file, head, 0);
        } finally {
            Descriptors.close(file);
        }
        String start = new String(head.array(), ISO_8859_1);
        int end = start.indexOf('\n');
        if (start.startsWith("#!")
                && end > 0
                && start.charAt(end - 1) == '\r'
                && disk.files().realPath(path).contains("/node_modules/")) {
            String text = new String(disk.files().readBytes(path), ISO_8859_1);
            disk.replace(path, (text.substring(0, end - 1) + text.substring(end)).getBytes(ISO_8859_1));
        }
    }
}
