package dev.bunj.cli;

import dev.bunj.bun.build.Bundler;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.posix.Inotify;
import dev.bunj.core.posix.SystemError;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Waits for a build's inputs to change. It watches their folders, because editors save by replacing a file. */
final class InputWatch {
    private static final int SETTLE_MILLIS = 30;

    private final BlockingQueue<Inotify.Event> events = new LinkedBlockingQueue<>();
    private final Inotify inotify = new Inotify(events::add);
    private final Map<Integer, String> folders = new HashMap<>();
    private final Set<String> inputs = new HashSet<>();

    void awaitChange(Bundler.Result last) {
        for (String path : last.filesRead()) {
            if (!path.contains("/node_modules/") && inputs.add(path)) {
                watch(FilePaths.parent(path));
            }
        }
        if (folders.isEmpty()) {
            throw ScriptError.plain(null, "There is no file to watch.");
        }
        try {
            Inotify.Event event = events.take();
            // After a failure, a new file may be the one that was missing.
            while (!inputs.contains(FilePaths.child(folders.get(event.watch()), event.name()))
                    && (last.succeeded() || !event.renamed())) {
                event = events.take();
            }
            while (event != null) {
                event = events.poll(SETTLE_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw ScriptError.plain(null, "Watching was interrupted.");
        }
    }

    private void watch(String folder) {
        try {
            folders.put(inotify.watch(folder, folder), folder);
        } catch (SystemError failure) {
            StandardStreams.OF_PROCESS.printError("warning: " + failure.getMessage() + "\n");
        }
    }
}
