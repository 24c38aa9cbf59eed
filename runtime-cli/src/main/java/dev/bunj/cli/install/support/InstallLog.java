package dev.bunj.cli.install.support;

import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.posix.Descriptors;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** What an install prints: results on standard output, and warnings and a line of progress on standard error. */
public final class InstallLog {
    private static final StandardStreams STREAMS = StandardStreams.OF_PROCESS;
    private static final String ERASE_LINE = "\r\u001b[K";
    private static final long REDRAW_NANOS = 50_000_000;
    private static final int BAR_WIDTH = 20;
    private static final int LABEL_WIDTH = 40;

    public enum Level {
        SILENT,
        NORMAL,
        VERBOSE
    }

    private final Level level;
    private final Set<String> warnings = new HashSet<>();
    private boolean showsProgress;
    private boolean progressIsDrawn;
    private long drawnAt;
    private int started;
    private int finished;

    public InstallLog(Level level, boolean mayShowProgress) {
        this.level = level;
        showsProgress = mayShowProgress && level == Level.NORMAL && Descriptors.isTerminal(STREAMS.error());
    }

    public void say(String line) {
        print(Level.NORMAL, 1, line);
    }

    /** The answer to a question, which even {@code --silent} prints. */
    public void answer(String line) {
        print(Level.SILENT, 1, line);
    }

    public void note(String line) {
        print(Level.NORMAL, 2, line);
    }

    public void detail(String line) {
        print(Level.VERBOSE, 2, line);
    }

    public synchronized void warn(String message) {
        if (warnings.add(message)) {
            note("warning: " + message);
        }
    }

    /** Shows work on the line of progress from now until it is done. */
    public <T> CompletableFuture<T> track(String label, CompletableFuture<T> work) {
        advance(label, 1, 0);
        return work.whenComplete((_, _) -> advance(label, 0, 1));
    }

    /** Ends the progress display, before an error or another program takes over the terminal. */
    public synchronized void endProgress() {
        erase();
        showsProgress = false;
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private synchronized void advance(String label, int starts, int ends) {
        started += starts;
        finished += ends;
        if (showsProgress && (!progressIsDrawn || System.nanoTime() - drawnAt > REDRAW_NANOS)) {
            int filled = BAR_WIDTH * finished / started;
            STREAMS.printError(ERASE_LINE + "[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + finished
                    + "/" + started + " " + label.substring(0, Math.min(label.length(), LABEL_WIDTH)));
            progressIsDrawn = true;
            drawnAt = System.nanoTime();
        }
    }

    private synchronized void print(Level least, int descriptor, String line) {
        if (level.compareTo(least) >= 0) {
            erase();
            STREAMS.print(descriptor, line + "\n");
        }
    }

    private void erase() {
        if (progressIsDrawn) {
            STREAMS.printError(ERASE_LINE);
            progressIsDrawn = false;
        }
    }
}
