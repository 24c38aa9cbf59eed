package dev.bunj.bun.test;

import dev.bunj.bun.glob.Glob;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.FileTrees;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.FolderEntry;
import dev.bunj.core.posix.SystemError;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the test files of a project. */
public final class TestDiscovery {
    private static final Pattern TEST_FILE = Pattern.compile("(?is).*[._](test|spec)\\.([cm]?[jt]s|[jt]sx)");
    private static final Pattern PATH = Pattern.compile("(?s)\\.{0,2}/.*|\\.\\.?");

    /** A filter is a path if it starts like one, and otherwise a part of a path. {@code shard} counts from 1. */
    public record Options(String root, List<String> filters, List<Glob> ignored, int shard, int shards) {}

    private final FileAccess files;
    private final Options options;
    private final Set<String> found = new LinkedHashSet<>();
    private final Set<String> visited = new HashSet<>();

    private TestDiscovery(FileAccess files, Options options) {
        this.files = files;
        this.options = options;
    }

    /** Real paths, with the files of a folder before those below it. */
    public static List<String> find(FileAccess files, Options options) {
        TestDiscovery discovery = new TestDiscovery(files, options);
        List<String> parts = new ArrayList<>(options.filters());
        parts.removeIf(PATH.asMatchPredicate());
        if (!parts.isEmpty() || options.filters().isEmpty()) {
            discovery.scan(FilePaths.resolve(files.workingFolder(), options.root()), parts);
        }
        options.filters().stream().filter(PATH.asMatchPredicate()).forEach(discovery::addPath);
        List<String> sorted = discovery.found.stream().sorted().toList();
        for (int i = 0; i < sorted.size(); i++) {
            if (i % options.shards() != options.shard() - 1) {
                discovery.found.remove(sorted.get(i));
            }
        }
        return new ArrayList<>(discovery.found);
    }

    static boolean isTestFile(String path) {
        return TEST_FILE.matcher(path).matches();
    }

    /** From a folder to a path, both absolute. */
    static String relative(String folder, String path) {
        String prefix = FilePaths.child(folder, "");
        return path.startsWith(prefix)
                ? path.substring(prefix.length())
                : "../" + relative(FilePaths.parent(folder), path);
    }

    private void addPath(String given) {
        String path = FilePaths.resolve(files.workingFolder(), given);
        if (files.isFolder(path)) {
            visited.clear();
            scan(path, List.of());
        } else if (files.isFile(path)) {
            found.add(files.realPath(path));
        }
    }

    private void scan(String root, List<String> parts) {
        for (Deque<String> folders = new ArrayDeque<>(List.of(root)); !folders.isEmpty(); ) {
            String folder = folders.remove();
            for (FolderEntry entry : list(folder, folder.equals(root))) {
                String path = FilePaths.child(folder, entry.name());
                String shown = relative(files.workingFolder(), path);
                boolean isFolder = entry.isDirectory() || (entry.kind() == Abi.S_IFLNK && files.isFolder(path));
                if (options.ignored().stream()
                        .anyMatch(glob -> glob.matches(shown) || (isFolder && glob.matches(shown + "/")))) {
                    continue;
                }
                if (isFolder && !entry.name().startsWith(".") && !entry.name().equals("node_modules")) {
                    folders.add(path);
                } else if (isTestFile(shown)
                        && files.isFile(path)
                        && (parts.isEmpty() || parts.stream().anyMatch(shown::contains))) {
                    found.add(files.realPath(path));
                }
            }
        }
    }

    private List<FolderEntry> list(String folder, boolean isRoot) {
        try {
            return visited.add(files.realPath(folder)) ? new FileTrees(files).listSorted(folder, "scandir") : List.of();
        } catch (SystemError error) {
            // A folder that belongs to another user, such as a database's, is no reason to run nothing.
            if (isRoot) {
                throw error;
            }
            return List.of();
        }
    }
}
