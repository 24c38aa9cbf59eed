package dev.bunj.cli;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.posix.Inotify;
import dev.bunj.core.posix.SystemError;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;

/** Waits for one of a growing set of files to change. It watches their folders, since editors save by renaming. */
final class FileWatch {
    /** One save is often several writes. */
    private static final int SETTLE_MILLIS = 40;

    private final Set<String> files = ConcurrentHashMap.newKeySet();
    private final Map<Integer, String> folders = new ConcurrentHashMap<>();
    private final BlockingQueue<Inotify.Event> events = new LinkedBlockingQueue<>();
    private final Inotify inotify = new Inotify(events::add);

    /** Safe on any thread. Installed packages are left out, as in Bun. */
    void add(String path) {
        if (!path.startsWith("/") || path.contains("/node_modules/") || !files.add(path)) {
            return;
        }
        String folder = FilePaths.parent(path);
        try {
            folders.put(inotify.watch(folder, folder), folder);
        } catch (SystemError refused) {
            StandardStreams.OF_PROCESS.printError(
                    "warning: changes to " + path + " will be missed: " + refused.getMessage() + "\n");
        }
    }

    boolean isEmpty() {
        return folders.isEmpty();
    }

    /** {@code newFilesCount} is for after a failure, when a new file may be the one that was missing. */
    void awaitChange(boolean newFilesCount) {
        try {
            Inotify.Event event = events.take();
            while (!isOfWatchedFile(event) && !(newFilesCount && event.renamed())) {
                event = events.take();
            }
            // Only changes to watched files put the end off: a log file beside them may never be quiet.
            do {
                events.clear();
                Thread.sleep(SETTLE_MILLIS);
            } while (events.stream().anyMatch(this::isOfWatchedFile));
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw ScriptError.plain(null, "Watching was interrupted.");
        }
    }

    private boolean isOfWatchedFile(Inotify.Event event) {
        String folder = folders.get(event.watch());
        return folder != null && files.contains(FilePaths.child(folder, event.name()));
    }
}
