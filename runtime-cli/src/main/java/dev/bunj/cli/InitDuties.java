package dev.bunj.cli;

import dev.bunj.core.posix.Orphans;
import dev.bunj.core.posix.Signal;
import dev.bunj.core.posix.SignalTrap;
import dev.bunj.core.posix.Syscall;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** What a container needs of its first process, for which the kernel has no default actions. */
final class InitDuties {
    private static final List<Signal> ENDING = List.of(Signal.SIGHUP, Signal.SIGINT, Signal.SIGQUIT, Signal.SIGTERM);
    /** A program's own SIGCHLD listener takes the signal away, and then this is how long a zombie may last. */
    private static final int LONGEST_WAIT_SECONDS = 2;

    private InitDuties() {}

    /** A program's listeners are trapped later, and so come first for as long as they are there. */
    static void assumeIfFirstProcess() {
        if (Syscall.GETPID.call() != 1) {
            return;
        }
        Semaphore childEnded = new Semaphore(0);
        SignalTrap trap = new SignalTrap(signal -> {
            if (signal == Signal.SIGCHLD) {
                childEnded.release();
            } else {
                SignalTrap.raiseFatally(signal);
            }
        });
        ENDING.forEach(trap::trap);
        trap.trap(Signal.SIGCHLD);
        Thread.ofPlatform().name("bunj-reaper").daemon().start(() -> reap(childEnded));
    }

    private static void reap(Semaphore childEnded) {
        try {
            while (true) {
                Orphans.reap();
                var _ = childEnded.tryAcquire(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS);
                childEnded.drainPermits();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
