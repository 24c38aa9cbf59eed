package dev.bunj.bun.glob;

import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FileOperations;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.FileStatus;
import dev.bunj.core.posix.FolderEntry;
import dev.bunj.core.posix.SystemError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the paths that match a pattern, and reads only the folders that can hold one. Safe on any thread. */
public final class GlobScan {
    public enum Option {
        /** Wildcards match names that start with a dot. */
        DOT,
        ABSOLUTE,
        FOLLOW_LINKS,
        REFUSE_BROKEN_LINKS,
        ONLY_FILES
    }

    private final FileAccess files;
    private final FileOperations operations;
    private final String root;
    private final Set<Option> options;
    private final Set<String> found = new LinkedHashSet<>();
    private final Map<String, Glob> compiled = new HashMap<>();
    private final Set<String> openLinks = new HashSet<>();
    private List<String> segments = List.of();
    private boolean foldersOnly;

    private GlobScan(FileAccess files, String root, Set<Option> options) {
        this.files = files;
        this.operations = new FileOperations(files);
        this.root = root;
        this.options = options;
    }

    /** The paths are spelled as the pattern spells them: relative to {@code root}, unless it starts with a slash. */
    public static List<String> find(FileAccess files, String root, String pattern, Set<Option> options) {
        if (!pattern.startsWith("/")) {
            Descriptors.close(files.open(root, Abi.O_RDONLY | Abi.O_DIRECTORY, 0));
        }
        GlobScan scan = new GlobScan(files, root, options);
        Braces.expandPaths(pattern).forEach(scan::search);
        if (!options.contains(Option.ABSOLUTE)) {
            return new ArrayList<>(scan.found);
        }
        return new ArrayList<>(scan.found.stream()
                .map(path -> FilePaths.resolve(files.workingFolder(), scan.locate(path)))
                .toList());
    }

    private void search(String pattern) {
        segments = Stream.of(pattern.split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .toList();
        foldersOnly = pattern.endsWith("/");
        if (!segments.isEmpty()) {
            visit(pattern.startsWith("/") ? "/" : "", 0);
        }
    }

    private void visit(String folder, int index) {
        String segment = segments.get(index);
        if (!Glob.hasWildcards(segment)) {
            String path = child(folder, Glob.unescape(segment));
            FileStatus status = files.status(locate(path));
            if (status != null) {
                reached(path, status.mode() & Abi.S_IFMT, index + 1);
            } else if (path.indexOf('\0') < 0 && FileStatus.find(files.locate(locate(path)), false) != null) {
                reached(path, Abi.S_IFLNK, index + 1);
            }
            return;
        }
        boolean anyDepth = segment.equals("**");
        boolean last = index == segments.size() - 1;
        if (anyDepth && !last) {
            visit(folder, index + 1);
        }
        Glob glob = compiled.computeIfAbsent(segment, Glob::ofName);
        boolean seesHidden = options.contains(Option.DOT) || segment.startsWith(".");
        for (FolderEntry entry : list(folder)) {
            if ((seesHidden || !entry.name().startsWith(".")) && glob.matches(entry.name())) {
                String path = child(folder, entry.name());
                int kind = entry.kind() == Abi.S_IFLNK ? kindBehindLink(path) : entry.kind();
                if (!anyDepth || last) {
                    reached(path, kind, index + 1);
                }
                if (anyDepth && kind == Abi.S_IFDIR) {
                    descend(path, index, !entry.isDirectory());
                }
            }
        }
    }

    /** A link back to a folder above it is followed once. */
    private void descend(String folder, int index, boolean isLink) {
        String target = isLink ? files.realPath(locate(folder)) : null;
        if (target == null || openLinks.add(target)) {
            visit(folder, index);
            openLinks.remove(target);
        }
    }

    private void reached(String path, int kind, int next) {
        if (next < segments.size()) {
            if (kind == Abi.S_IFDIR) {
                visit(path, next);
            }
        } else if ((kind == Abi.S_IFREG || !options.contains(Option.ONLY_FILES))
                && (kind == Abi.S_IFDIR || !foldersOnly)) {
            found.add(path);
        }
    }

    private int kindBehindLink(String path) {
        FileStatus status = options.contains(Option.FOLLOW_LINKS) ? files.status(locate(path)) : null;
        if (status == null && options.contains(Option.FOLLOW_LINKS) && options.contains(Option.REFUSE_BROKEN_LINKS)) {
            throw new SystemError(Errno.ENOENT, "open", path, null);
        }
        return status == null ? Abi.S_IFLNK : status.mode() & Abi.S_IFMT;
    }

    private List<FolderEntry> list(String folder) {
        try {
            return operations.list(locate(folder), "open");
        } catch (SystemError error) {
            if (error.errno() == Errno.ENOENT) {
                return List.of();
            }
            throw error;
        }
    }

    private String locate(String path) {
        return path.startsWith("/") ? path : FilePaths.child(root, path);
    }

    private static String child(String folder, String name) {
        return folder.isEmpty() ? name : FilePaths.child(folder, name);
    }
}
