package dev.bunj.core.net;

import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.loop.Poller;
import dev.bunj.core.runtime.ScriptRuntime;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.IoHandle;
import io.netty.channel.IoRegistration;
import io.netty.channel.ManualIoEventLoop;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.util.ResourceLeakDetector;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The one door to sockets. It runs Netty on the runtime's own thread, as the place where the event loop waits. */
public final class Network implements Poller {
    private final ScriptRuntime runtime;
    /** Netty forgets a wake-up that comes just before it sleeps, so it asks once more when it is about to. */
    private final ManualIoEventLoop io = new ManualIoEventLoop(Thread.currentThread(), EpollIoHandler.newFactory()) {
        @Override
        protected boolean canBlock() {
            return !runtime.loop().hasPostedTasks();
        }
    };

    private Network(ScriptRuntime runtime) {
        this.runtime = runtime;
        runtime.loop().usePoller(this);
        runtime.loop().handles().open("Network", this::close).setReferenced(false);
    }

    public static Network of(ScriptRuntime runtime) {
        return runtime.service(Network.class, Network::new);
    }

    public ScriptRuntime runtime() {
        return runtime;
    }

    public EventLoop loop() {
        return runtime.loop();
    }

    /** Puts a channel on the loop. It reads nothing until its auto-read is turned on. */
    public <C extends Channel> C adopt(C channel) {
        channel.config().setAutoRead(false);
        Quietly.run(io.register(channel));
        return channel;
    }

    /** The path for a system call, for a Unix socket's name as the program gave it. */
    String locate(String unixName) {
        return unixName.startsWith("\0") ? unixName : runtime.files().locate(unixName);
    }

    IoRegistration register(IoHandle handle) {
        return io.register(handle).syncUninterruptibly().getNow();
    }

    @Override
    public void poll(long timeoutNanos) {
        if (timeoutNanos == 0) {
            io.runNow();
        } else {
            // To Netty, 0 means no limit.
            io.run(timeoutNanos == FOREVER ? 0 : timeoutNanos);
        }
    }

    @Override
    public void wake() {
        io.wakeup();
    }

    private void close() {
        Quietly.run(io.shutdownGracefully(0, 0, TimeUnit.SECONDS));
        while (!io.isTerminated()) {
            io.runNow();
        }
        if (ResourceLeakDetector.getLevel() == ResourceLeakDetector.Level.PARANOID) {
            reportLeaks();
        }
    }

    /** Netty reports a leak only at an allocation after the leaked buffer was collected. */
    private static void reportLeaks() {
        System.gc();
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        ByteBufAllocator.DEFAULT.directBuffer(1).release();
    }
}
