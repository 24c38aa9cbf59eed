package dev.bunj.cli;

import dev.bunj.core.posix.ChildProcess;
import dev.bunj.core.posix.Signal;
import dev.bunj.core.posix.SignalTrap;
import java.util.List;
import java.util.Map;

/** Runs one child at a time in bunj's place: it gets bunj's streams, and the signals that are sent to bunj. */
public final class Foreground {
    private static final List<Signal> FORWARDED =
            List.of(Signal.SIGHUP, Signal.SIGINT, Signal.SIGQUIT, Signal.SIGTERM, Signal.SIGUSR1, Signal.SIGUSR2);
    private static final int SIGNAL_EXIT_BASE = 128;

    private SignalTrap trap;
    private ChildProcess child;

    public ChildProcess.Ending run(List<String> argv, Map<String, String> environment, String folder) {
        try {
            return start(argv, environment, folder).waitForEnd();
        } finally {
            FORWARDED.forEach(trap::release);
        }
    }

    /** Dies by the signal that ended a child, or else returns its exit code. */
    public static int endLike(ChildProcess.Ending ending) {
        if (ending.signal() == 0) {
            return ending.exitCode();
        }
        Signal signal = Signal.of(ending.signal());
        if (signal != null) {
            SignalTrap.raiseFatally(signal);
        }
        return SIGNAL_EXIT_BASE + ending.signal();
    }

    /** Synchronized, so that a signal that comes while the child is starting waits for it. */
    private synchronized ChildProcess start(List<String> argv, Map<String, String> environment, String folder) {
        if (trap == null) {
            trap = new SignalTrap(this::forward);
        }
        FORWARDED.forEach(trap::trap);
        child = ChildProcess.start(argv.getFirst(), argv, environment, folder, Map.of());
        return child;
    }

    private synchronized void forward(Signal signal) {
        if (child != null) {
            child.signal(signal);
        }
    }
}
