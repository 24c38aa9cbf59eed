package dev.bunj.core.net;

import io.netty.channel.Channel;
import io.netty.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Runs an action when a channel has been quiet for too long. Noting activity costs only a look at the clock. */
public final class IdleTimer {
    private final Channel channel;
    private final Runnable action;
    private long timeoutNanos;
    private long lastActivity;
    private Future<?> check;

    public IdleTimer(Channel channel, Runnable action) {
        this.channel = channel;
        this.action = action;
        Quietly.run(channel.closeFuture().addListener(_ -> restart(0)));
    }

    /** Zero turns it off. */
    public void restart(long timeoutMillis) {
        touch();
        long wanted = TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
        if (check != null && wanted == timeoutNanos) {
            return;
        }
        if (check != null) {
            check.cancel(false);
        }
        timeoutNanos = wanted;
        schedule(wanted);
    }

    public void touch() {
        lastActivity = System.nanoTime();
    }

    private void schedule(long nanos) {
        check = nanos > 0 && channel.isOpen()
                ? channel.eventLoop().schedule(this::expire, nanos, TimeUnit.NANOSECONDS)
                : null;
    }

    private void expire() {
        long left = timeoutNanos - (System.nanoTime() - lastActivity);
        schedule(left > 0 ? left : timeoutNanos);
        if (left <= 0) {
            action.run();
        }
    }
}
