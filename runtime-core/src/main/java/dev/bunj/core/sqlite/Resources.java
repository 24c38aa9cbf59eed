package dev.bunj.core.sqlite;

import dev.bunj.core.loop.EventLoop;
import java.lang.ref.Cleaner;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Frees a runtime's connections and statements: on request, once their objects are garbage, or with the runtime. It
 * always does so on the runtime's thread, so SQLite needs no mutex.
 */
final class Resources {
    private static final Cleaner CLEANER = Cleaner.create();

    private final EventLoop loop;
    private final Set<Resource> connections = new HashSet<>();
    private final Queue<Resource> collected = new ConcurrentLinkedQueue<>();

    /** A native object. One that others rest on is freed after the last of them. */
    final class Resource {
        private final Api destructor;
        private final Resource parent;
        private final Set<Resource> children = new HashSet<>(0);
        private long address;
        private volatile boolean released;
        private boolean closesWithParent;

        private Resource(long address, Api destructor, Resource parent) {
            this.address = address;
            this.destructor = destructor;
            this.parent = parent;
            siblings().add(this);
        }

        private Set<Resource> siblings() {
            return parent == null ? connections : parent.children;
        }

        /** Zero once it has been freed. */
        long address() {
            return address;
        }

        boolean isReleased() {
            return released;
        }

        void closeWithParent() {
            closesWithParent = true;
        }

        void release(boolean withAllChildren) {
            released = true;
            for (Resource child : List.copyOf(children)) {
                if (withAllChildren || child.closesWithParent) {
                    child.release(true);
                }
            }
            freeIfUnused();
        }

        void releaseChildren() {
            List.copyOf(children).forEach(child -> child.release(true));
        }

        private void freeIfUnused() {
            if (released && address != 0 && children.isEmpty()) {
                long freed = address;
                address = 0;
                destructor.status(freed);
                siblings().remove(this);
                if (parent != null) {
                    parent.freeIfUnused();
                }
            }
        }
    }

    Resources(EventLoop loop) {
        this.loop = loop;
        loop.handles()
                .open("SQLite", () -> List.copyOf(connections).forEach(connection -> connection.release(true)))
                .setReferenced(false);
    }

    /** @param parent null for a connection */
    Resource track(Object owner, long address, Api destructor, Resource parent) {
        Resource resource = new Resource(address, destructor, parent);
        CLEANER.register(owner, () -> {
            if (!resource.released) {
                collected.add(resource);
                loop.post(this::freeCollected);
            }
        });
        return resource;
    }

    /** For a program that makes garbage without ever returning to the loop. */
    void freeCollected() {
        for (Resource resource = collected.poll(); resource != null; resource = collected.poll()) {
            resource.release(false);
        }
    }
}
