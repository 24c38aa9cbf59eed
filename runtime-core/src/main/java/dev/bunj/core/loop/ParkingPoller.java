package dev.bunj.core.loop;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The poller of a program that has no sockets, which then need not load Netty. */
final class ParkingPoller implements Poller {
    private final Semaphore wakeUps = new Semaphore(0);

    @Override
    public void poll(long timeoutNanos) {
        try {
            if (timeoutNanos > 0 && wakeUps.tryAcquire(timeoutNanos, TimeUnit.NANOSECONDS)) {
                wakeUps.drainPermits();
            }
        } catch (InterruptedException _) {
            // An interrupt only ends the wait: the loop looks for work and comes back.
        }
    }

    @Override
    public void wake() {
        if (wakeUps.availablePermits() == 0) {
            wakeUps.release();
        }
    }
}
