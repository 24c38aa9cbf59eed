package dev.bunj.node.fs;

import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.posix.Inotify;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A runtime's watchers. They share one inotify instance, since a user may have only about a hundred. */
final class FileWatchers {
    private final ScriptRuntime runtime;
    private final Map<Integer, List<Watcher>> byWatch = new HashMap<>();
    private Inotify inotify;
    private int generation;

    FileWatchers(ScriptRuntime runtime) {
        this.runtime = runtime;
    }

    final class Watcher {
        private final int watch;
        private final Callback listener;
        private final Handle handle = runtime.loop().handles().open("FSEventWrap", this::stop);
        private boolean stopped;

        private Watcher(int watch, Callback listener) {
            this.watch = watch;
            this.listener = listener;
        }

        void setReferenced(boolean referenced) {
            handle.setReferenced(referenced);
        }

        void stop() {
            if (stopped) {
                return;
            }
            stopped = true;
            handle.release();
            List<Watcher> sharing = byWatch.get(watch);
            sharing.remove(this);
            if (sharing.isEmpty()) {
                byWatch.remove(watch);
                inotify.unwatch(watch);
                closeIfIdle();
            }
        }
    }

    /** The listener gets a name, whether it appeared or went, and whether it is a folder. */
    Watcher start(String path, Callback listener) {
        if (inotify == null) {
            int born = ++generation;
            inotify = new Inotify(event -> runtime.loop().post(() -> dispatch(born, event)));
        }
        try {
            Watcher watcher = new Watcher(inotify.watch(runtime.files().locate(path), path), listener);
            byWatch.computeIfAbsent(watcher.watch, _ -> new ArrayList<>()).add(watcher);
            return watcher;
        } finally {
            closeIfIdle();
        }
    }

    private void closeIfIdle() {
        if (byWatch.isEmpty()) {
            inotify.close();
            inotify = null;
        }
    }

    private void dispatch(int born, Inotify.Event event) {
        // A later instance numbers its watches from the start again.
        if (born != generation) {
            return;
        }
        for (Watcher watcher : List.copyOf(byWatch.getOrDefault(event.watch(), List.of()))) {
            if (!watcher.stopped) {
                watcher.listener.call(event.name(), event.renamed(), event.isFolder());
            }
        }
    }
}
