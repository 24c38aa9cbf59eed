package dev.bunj.core.loop;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Time that passes only when it is told to. While it is on, the timers that a program starts wait for it. */
public final class ManualClock {
    private record Due(Timers.Timer timer, double at, long sequence, long period) {}

    private final NavigableSet<Due> queue =
            new TreeSet<>(Comparator.comparingDouble(Due::at).thenComparingLong(Due::sequence));
    private final IdentityHashMap<Timers.Timer, Due> byTimer = new IdentityHashMap<>();
    private boolean on;
    private double now;
    private long nextSequence;

    public boolean isOn() {
        return on;
    }

    /** Either way, its timers are dropped and it starts again from 0. */
    public void turn(boolean wanted) {
        on = wanted;
        now = 0;
        clear();
    }

    /** In milliseconds. */
    public double now() {
        return now;
    }

    public int count() {
        return queue.size();
    }

    public void clear() {
        queue.clear();
        byTimer.clear();
    }

    /** When the first or else the last timer is due, or now if there is none. */
    public double dueAt(boolean first) {
        return queue.isEmpty() ? now : (first ? queue.first() : queue.last()).at;
    }

    /** Runs the next timer if it is due by a time, and otherwise moves on to that time. Returns whether one ran. */
    public boolean stepTowards(double time) {
        if (queue.isEmpty() || queue.first().at > time) {
            now = Math.max(now, time);
            return false;
        }
        Due due = queue.first();
        now = due.at;
        stop(due.timer);
        if (due.period > 0) {
            start(due.timer, due.period, true);
        }
        due.timer.runNow();
        return true;
    }

    void start(Timers.Timer timer, long delayMillis, boolean repeats) {
        stop(timer);
        Due due = new Due(timer, now + (double) delayMillis, nextSequence++, repeats ? delayMillis : 0);
        queue.add(due);
        byTimer.put(timer, due);
    }

    void stop(Timers.Timer timer) {
        timer.stop();
        Due due = on ? byTimer.remove(timer) : null;
        if (due != null) {
            queue.remove(due);
        }
    }
}
