package dev.bunj.core.spawn;

import dev.bunj.core.loop.Handle;
import dev.bunj.core.loop.Timers;
import dev.bunj.core.net.DescriptorWatch;
import dev.bunj.core.net.Network;
import dev.bunj.core.posix.ChildProcess;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import java.util.function.Consumer;

/** Reaps a child from the event loop when it ends. Without a pidfd it asks now and then, less often as time passes. */
public final class RunningChild {
    static final int LONGEST_PAUSE_MILLIS = 64;

    private final ChildProcess process;
    private final Consumer<ChildProcess.Ending> listener;
    private final Handle handle;
    private final int notice;
    private DescriptorWatch watch;
    private Timers.Timer timer;
    private int pauseMillis = 1;
    private boolean watching = true;

    public RunningChild(Network network, ChildProcess process, Consumer<ChildProcess.Ending> listener) {
        this.process = process;
        this.listener = listener;
        handle = network.loop().handles().open("ProcessWrap", this::abandon);
        notice = process.openEndNotice();
        if (notice >= 0) {
            watch = new DescriptorWatch(network, notice, this::check);
            watch.watch(true, false);
        } else {
            timer = network.loop().timers().create(this::check);
            timer.setReferenced(false);
            timer.start(pauseMillis, false);
        }
    }

    public Handle handle() {
        return handle;
    }

    /** Returns 0, or minus the errno. Once the child is reaped its pid may be another's, so nothing is sent. */
    public int signal(int number) {
        return watching ? process.signal(number) : -Errno.ESRCH.number();
    }

    private void check() {
        ChildProcess.Ending ending = process.ending();
        if (ending != null) {
            stopWatching();
            listener.accept(ending);
        } else if (timer != null) {
            pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
            timer.start(pauseMillis, false);
        }
    }

    /** A worker can end long before its process does, and its children must not stay behind as zombies. */
    private void abandon() {
        stopWatching();
        Thread.ofPlatform().name("bunj-orphan").daemon().start(process::waitForEnd);
    }

    private void stopWatching() {
        watching = false;
        handle.release();
        if (watch != null) {
            watch.close();
            Descriptors.close(notice);
        }
    }
}
