package dev.bunj.core.net;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.util.concurrent.Future;
import java.util.Objects;

/** Marks an operation whose future nobody needs: its failure closes the channel, and that is what gets reported. */
public final class Quietly {
    private Quietly() {}

    public static void run(Future<?> started) {
        Objects.requireNonNull(started);
    }

    public static void close(Channel channel) {
        run(channel.close());
    }

    public static void send(Channel channel, Object message) {
        run(channel.writeAndFlush(message, channel.voidPromise()));
    }

    /** Runs a task once all that was written before has left. It is not run if the channel closes first. */
    public static void afterFlush(Channel channel, Runnable task) {
        run(channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(written -> {
            if (written.isSuccess()) {
                task.run();
            } else {
                close(channel);
            }
        }));
    }
}
