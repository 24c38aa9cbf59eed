package dev.bunj.core.net;

import io.netty.channel.IoEvent;
import io.netty.channel.IoRegistration;
import io.netty.channel.epoll.EpollIoHandle;
import io.netty.channel.epoll.EpollIoOps;
import io.netty.channel.unix.FileDescriptor;

/** Has the event loop wait for a descriptor that is no Netty channel. The listener may be called needlessly. */
public final class DescriptorWatch implements EpollIoHandle {
    private final Network network;
    private final FileDescriptor descriptor;
    private final Runnable listener;
    private IoRegistration registration;
    private int watched;

    public DescriptorWatch(Network network, int descriptor, Runnable listener) {
        this.network = network;
        this.descriptor = new FileDescriptor(descriptor);
        this.listener = listener;
    }

    public void watch(boolean readable, boolean writable) {
        int wanted = (readable ? EpollIoOps.EPOLLIN.value() : 0) | (writable ? EpollIoOps.EPOLLOUT.value() : 0);
        if (wanted == 0) {
            // Otherwise epoll would go on reporting a hang-up.
            close();
        } else if (wanted != watched) {
            if (registration == null) {
                registration = network.register(this);
            }
            registration.submit(EpollIoOps.valueOf(wanted));
            watched = wanted;
        }
    }

    @Override
    public FileDescriptor fd() {
        return descriptor;
    }

    @Override
    public void handle(IoRegistration source, IoEvent event) {
        listener.run();
    }

    /** Stops watching. The descriptor stays open. */
    @Override
    public void close() {
        if (registration != null) {
            registration.cancel();
            registration = null;
            watched = 0;
        }
    }
}
