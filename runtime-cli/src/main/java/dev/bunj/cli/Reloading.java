package dev.bunj.cli;

import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.NativePaths;
import dev.bunj.core.posix.Orphans;
import dev.bunj.core.posix.ProcessImage;
import dev.bunj.core.posix.Signal;
import dev.bunj.core.posix.SignalTrap;
import dev.bunj.core.runtime.Program;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;

/** {@code --watch} starts the process again when a file that it loaded changes. {@code --hot} reruns the modules in place. */
final class Reloading {
    private static final String CLEAR_SCREEN = "\u001b[2J\u001b[3J\u001b[H";

    private final Invocation invocation;
    private final String folder = NativePaths.workingFolder();
    private FileWatch watch;
    private boolean outlastsProgram;

    /** Made before anything has changed the working folder. */
    Reloading(Invocation invocation) {
        this.invocation = invocation;
    }

    /** Runs a program, and watches what it loads if its flags ask for that. */
    int run(ScriptRuntime runtime, Program program) {
        Map<String, Object> settings = runtime.options().settings();
        boolean hot = settings.containsKey(Flag.HOT.key());
        if (!hot && !settings.containsKey(Flag.WATCH.key())) {
            return runtime.run(program);
        }
        boolean runsTests = program instanceof Program.Facade;
        if (watch == null) {
            // What the run before this one started and left.
            Orphans.reap();
            Runnable reload = hot && !runsTests ? keepForReloading(runtime, program) : this::restart;
            boolean clears = !settings.containsKey(Flag.NO_CLEAR_SCREEN.key()) && Descriptors.isTerminal(1);
            watch = new FileWatch();
            Thread.ofPlatform().name("bunj-watch").daemon().start(() -> {
                while (true) {
                    watch.awaitChange(false);
                    StandardStreams.OF_PROCESS.print(1, clears ? CLEAR_SCREEN : "");
                    reload.run();
                }
            });
        }
        runtime.modules().reportFilesTo(watch::add);
        int code = runtime.run(program);
        outlastsProgram = runsTests || !runtime.lifecycle().wasAskedToExit();
        return code;
    }

    private static Runnable keepForReloading(ScriptRuntime runtime, Program program) {
        runtime.loop().handles().open("HotReload", () -> {});
        runtime.lifecycle().surviveErrors();
        return () -> runtime.loop().post(() -> runtime.reload(program));
    }

    private void restart() {
        List<String> argv = new ArrayList<>(invocation.arguments());
        argv.addFirst(Distribution.launcher());
        FileAccess.ofProcess().changeFolder(folder);
        ProcessImage.replace(
                Distribution.launcher(), argv, invocation.environment().snapshot());
    }

    /** Returns only if nothing is watched, or the program asked to exit. */
    void awaitChangeIfWatching() {
        if (!outlastsProgram) {
            return;
        }
        // The program that listened for these is gone, and Ctrl-C must still work.
        SignalTrap trap = new SignalTrap(SignalTrap::raiseFatally);
        List.of(Signal.SIGHUP, Signal.SIGINT, Signal.SIGQUIT, Signal.SIGTERM).forEach(trap::trap);
        new Semaphore(0).acquireUninterruptibly();
    }
}
