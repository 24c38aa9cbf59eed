package dev.bunj.core.loop;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/** Timeouts, intervals and immediates. Starting and stopping one costs O(log n). */
public final class Timers {
    private final EventLoop loop;
    private final NavigableSet<Timer> scheduled = new TreeSet<>();
    private final Deque<Timer> immediates = new ArrayDeque<>();
    private final long origin = System.nanoTime();
    private long nextSequence;
    private int referenced;

    Timers(EventLoop loop) {
        this.loop = loop;
    }

    /** A task that can be scheduled any number of times. */
    public final class Timer implements Comparable<Timer> {
        private final Runnable task;
        private long deadline;
        private long sequence;
        private long periodNanos;
        private boolean pending;
        private boolean isReferenced = true;

        private Timer(Runnable task) {
            this.task = task;
        }

        /** Schedules it from now, in place of any earlier schedule. */
        public void start(long delayMillis, boolean repeats) {
            stop();
            long delayNanos = TimeUnit.MILLISECONDS.toNanos(delayMillis);
            periodNanos = repeats ? delayNanos : 0;
            schedule(now() + delayNanos);
        }

        public void stop() {
            if (pending) {
                scheduled.remove(this);
                setPending(false);
            }
        }

        public void setReferenced(boolean wanted) {
            if (pending && wanted != isReferenced) {
                referenced += wanted ? 1 : -1;
            }
            isReferenced = wanted;
        }

        void runNow() {
            loop.runTask(task);
        }

        private void schedule(long at) {
            deadline = at;
            sequence = nextSequence++;
            scheduled.add(this);
            setPending(true);
        }

        private void setPending(boolean wanted) {
            pending = wanted;
            if (isReferenced) {
                referenced += wanted ? 1 : -1;
            }
        }

        @Override
        public int compareTo(Timer other) {
            return deadline != other.deadline
                    ? Long.compare(deadline, other.deadline)
                    : Long.compare(sequence, other.sequence);
        }
    }

    public Timer create(Runnable task) {
        return new Timer(task);
    }

    /** Runs a task after this turn's I/O. */
    public Timer immediate(Runnable task) {
        Timer timer = new Timer(task);
        timer.sequence = nextSequence++;
        timer.setPending(true);
        immediates.add(timer);
        return timer;
    }

    /** The names of the timers that keep the loop alive. */
    public List<String> referencedKinds() {
        List<String> kinds = new ArrayList<>();
        scheduled.stream().filter(timer -> timer.isReferenced).forEach(_ -> kinds.add("Timeout"));
        immediates.stream().filter(timer -> timer.pending && timer.isReferenced).forEach(_ -> kinds.add("Immediate"));
        return kinds;
    }

    boolean anyReferenced() {
        return referenced > 0;
    }

    long nanosUntilNext() {
        if (!immediates.isEmpty()) {
            return 0;
        }
        return scheduled.isEmpty() ? Poller.FOREVER : Math.max(0, scheduled.first().deadline - now());
    }

    void runImmediates() {
        for (int waiting = immediates.size(); waiting > 0 && !immediates.isEmpty(); waiting--) {
            Timer timer = immediates.remove();
            if (timer.pending) {
                timer.setPending(false);
                loop.runTask(timer.task);
            }
        }
    }

    void runDue() {
        long now = scheduled.isEmpty() ? 0 : now();
        while (!scheduled.isEmpty() && scheduled.first().deadline <= now) {
            Timer timer = scheduled.first();
            timer.stop();
            if (timer.periodNanos > 0) {
                timer.schedule(now() + timer.periodNanos);
            }
            loop.runTask(timer.task);
        }
    }

    private long now() {
        return System.nanoTime() - origin;
    }
}
