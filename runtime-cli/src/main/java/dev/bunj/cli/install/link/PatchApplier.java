package dev.bunj.cli.install.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.io.FilePaths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Applies a patch in git's format to a package's folder. Its text has one character for each byte. */
final class PatchApplier {
    private static final Pattern HUNK =
            Pattern.compile("@@ -(\\d{1,9})(?:,(\\d{1,9}))? \\+\\d+(?:,(\\d{1,9}))? @@.*", Pattern.DOTALL);
    private static final Pattern HEADER = Pattern.compile("diff --git \"?a/(.+?)\"? \"?b/(.+?)\"?");

    /** The lines keep their line ends. */
    private record Hunk(int line, List<String> before, List<String> after) {}

    /** The changes to one file. A null path is a file that does not exist on that side. */
    private static final class Change {
        String from;
        String to;
        Integer mode;
        final List<Hunk> hunks = new ArrayList<>();
    }

    private final Disk disk;
    private final String folder;
    private final String label;

    PatchApplier(Disk disk, String folder, String label) {
        this.disk = disk;
        this.folder = folder;
        this.label = label;
    }

    void apply(String patch) {
        List<Change> changes = new ArrayList<>();
        Deque<String> lines = new ArrayDeque<>(linesOf(patch));
        while (!lines.isEmpty()) {
            String line = lines.remove().stripTrailing();
            boolean startsFile = line.startsWith("diff --git ")
                    || (line.startsWith("--- ")
                            && (changes.isEmpty() || !changes.getLast().hunks.isEmpty()));
            if (startsFile) {
                changes.add(new Change());
            }
            if (!changes.isEmpty()) {
                read(line, lines, changes.getLast());
            }
        }
        if (changes.isEmpty() && !patch.isBlank()) {
            throw failure("it is not a diff");
        }
        changes.forEach(this::apply);
    }

    private void read(String line, Deque<String> rest, Change change) {
        Matcher header = HEADER.matcher(line);
        Matcher hunk = HUNK.matcher(line);
        if (header.matches()) {
            change.from = header.group(1);
            change.to = header.group(2);
        } else if (hunk.matches()) {
            change.hunks.add(readHunk(hunk, rest));
        } else if (line.startsWith("--- ")) {
            change.from = sideOf(line);
        } else if (line.startsWith("+++ ")) {
            change.to = sideOf(line);
        } else if (line.startsWith("deleted file mode ")) {
            change.to = null;
        } else if (line.matches("new (file )?mode [0-7]{6}")) {
            change.from = line.startsWith("new file") ? null : change.from;
            change.mode = Integer.parseInt(line.substring(line.length() - 3), 8);
        } else if (line.equals("GIT binary patch")) {
            throw failure("binary patches are not implemented");
        }
    }

    private static String sideOf(String line) {
        String name = line.substring("--- ".length()).replaceFirst("\t.*", "").replaceAll("^\"|\"$", "");
        return name.equals("/dev/null") ? null : name.replaceFirst("^[ab]/", "");
    }

    private Hunk readHunk(Matcher header, Deque<String> rest) {
        int oldCount = Integer.parseInt(Objects.requireNonNullElse(header.group(2), "1"));
        int newCount = Integer.parseInt(Objects.requireNonNullElse(header.group(3), "1"));
        Hunk hunk = new Hunk(
                Integer.parseInt(header.group(1)) - (oldCount == 0 ? 0 : 1), new ArrayList<>(), new ArrayList<>());
        while (hunk.before.size() < oldCount || hunk.after.size() < newCount) {
            if (rest.isEmpty()) {
                throw failure("it ends in the middle of a hunk");
            }
            String line = rest.remove();
            // Editors strip the space from an empty line of context.
            String content = line.startsWith("\n") || line.startsWith("\r") ? line : line.substring(1);
            if (!rest.isEmpty() && rest.peek().startsWith("\\")) {
                rest.remove();
                content = content.replaceFirst("\\r?\\n\\z", "");
            }
            if (!line.startsWith("+")) {
                hunk.before.add(content);
            }
            if (!line.startsWith("-")) {
                hunk.after.add(content);
            }
        }
        return hunk;
    }

    private void apply(Change change) {
        String from = pathOf(change.from);
        String to = pathOf(change.to);
        if (to == null) {
            if (from != null) {
                disk.remove(from);
            }
            return;
        } else if (from != null && !disk.files().isFile(from)) {
            throw failure("the package has no " + change.from);
        }
        List<String> lines = linesOf(from == null ? "" : new String(disk.files().readBytes(from), ISO_8859_1));
        int shift = 0;
        for (Hunk hunk : change.hunks) {
            int at = locate(lines, hunk.before, hunk.line + shift);
            if (at < 0) {
                throw failure("the lines at " + change.from + ":" + (hunk.line + 1) + " differ from the package's");
            }
            lines.subList(at, at + hunk.before.size()).clear();
            lines.addAll(at, hunk.after);
            shift = at - hunk.line + hunk.after.size() - hunk.before.size();
        }
        if (from != null && !from.equals(to)) {
            disk.makeFolders(FilePaths.parent(to));
            disk.operations().rename(from, to);
        }
        disk.replace(to, String.join("", lines).getBytes(ISO_8859_1));
        if (change.mode != null) {
            disk.operations().changeMode(to, change.mode);
        }
    }

    /** The nearest place that has the lines, whatever their ends, or -1. */
    private static int locate(List<String> lines, List<String> wanted, int expected) {
        for (int distance = 0; distance <= Math.max(lines.size(), expected); distance++) {
            for (int at : new int[] {expected - distance, expected + distance}) {
                if (at >= 0
                        && at + wanted.size() <= lines.size()
                        && IntStream.range(0, wanted.size())
                                .allMatch(i -> lines.get(at + i)
                                        .stripTrailing()
                                        .equals(wanted.get(i).stripTrailing()))) {
                    return at;
                }
            }
        }
        return -1;
    }

    private String pathOf(String name) {
        if (name == null) {
            return null;
        }
        // Git writes the bytes of a name that is not ASCII in octal.
        String bytes = Pattern.compile("\\\\([0-3][0-7]{2})")
                .matcher(name)
                .replaceAll(octal -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(octal.group(1), 8))));
        String path = FilePaths.resolve(folder, new String(bytes.getBytes(ISO_8859_1), UTF_8));
        if (path.equals(folder) || !Disk.isWithin(folder, path)) {
            throw failure(name + " is outside the package");
        }
        return path;
    }

    private static List<String> linesOf(String text) {
        return text.isEmpty() ? new ArrayList<>() : new ArrayList<>(List.of(text.split("(?<=\n)(?!\\z)", -1)));
    }

    private InstallError failure(String reason) {
        return new InstallError("Cannot apply " + label + ": " + reason);
    }
}
