package dev.bunj.bun.shell;

import dev.bunj.core.io.FileOperations;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.FileTrees;
import dev.bunj.core.posix.FileAttributes;
import dev.bunj.core.posix.FolderEntry;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** The built-in {@code ls}: one name on a line, in the order of their characters. */
final class Listing {
    /** As in Bun, the options of layout and order are accepted and do nothing. */
    private static final String OPTIONS = "aAdlR1bBcCDfFgGhHiIkLmnNopqQrsStTuUvwxXZ";

    // Places in FileAttributes.fields().
    private static final int LINKS = 2;
    private static final int USER = 3;
    private static final int GROUP = 4;
    private static final int MODIFIED = 12;

    private final Invoked call;
    private final FileOperations operations;

    private Listing(Invoked call) {
        this.call = call;
        operations = new FileOperations(call.scope().files());
    }

    static int run(Invoked call) {
        call.readOptions(OPTIONS);
        if (call.operands().isEmpty()) {
            call.operands().add(".");
        }
        return call.forEachOperand(new Listing(call)::operand);
    }

    private void operand(String path) {
        String located = call.scope().locate(path);
        if (call.has('d') || !call.scope().files().isFolder(located)) {
            operations.attributes(located, false, false);
            call.print(line(path, located));
        } else {
            folder(path, call.operands().size() > 1);
        }
    }

    private void folder(String path, boolean titled) {
        String located = call.scope().locate(path);
        List<FolderEntry> entries = new FileTrees(call.scope().files()).listSorted(located, "scandir");
        entries.removeIf(entry -> entry.name().startsWith(".") && !call.has('a') && !call.has('A'));
        StringBuilder text = new StringBuilder(titled ? path + ":\n" : "");
        if (call.has('a')) {
            text.append(line(".", located)).append(line("..", located + "/.."));
        }
        entries.forEach(entry -> text.append(line(entry.name(), FilePaths.child(located, entry.name()))));
        call.print(text.toString());
        for (FolderEntry entry : entries) {
            if (call.has('R') && entry.isDirectory()) {
                folder(path + (path.endsWith("/") ? "" : "/") + entry.name(), true);
            }
        }
    }

    private String line(String name, String path) {
        if (!call.has('l')) {
            return name + "\n";
        }
        FileAttributes file = operations.attributes(path, false, false);
        StringBuilder mode = new StringBuilder().append("?pc?d?b?-?l?s???".charAt(file.mode() >> 12));
        for (int bit = 0; bit < 9; bit++) {
            mode.append((file.mode() & (0400 >> bit)) == 0 ? '-' : "rwx".charAt(bit % 3));
        }
        long[] fields = file.fields();
        Instant modified = Instant.ofEpochSecond(fields[MODIFIED]);
        boolean recent = Duration.between(modified, Instant.now()).abs().toDays() < 180;
        String time = DateTimeFormatter.ofPattern(recent ? "MMM dd HH:mm" : "MMM dd  yyyy", Locale.ENGLISH)
                .format(modified.atOffset(ZoneOffset.UTC));
        return String.format(
                Locale.ROOT,
                "%s %3d %5d %5d %8d %s %s\n",
                mode,
                fields[LINKS],
                fields[USER],
                fields[GROUP],
                file.size(),
                time,
                name);
    }
}
