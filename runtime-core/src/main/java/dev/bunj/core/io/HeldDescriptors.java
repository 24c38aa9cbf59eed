package dev.bunj.core.io;

import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.FileAttributes;
import dev.bunj.core.posix.SystemError;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The files that a program has open. A runtime that shares its process closes them when it ends. Safe on any thread. */
public final class HeldDescriptors {
    private final Map<Integer, FileAttributes> held = new ConcurrentHashMap<>();

    void add(int descriptor) {
        held.put(descriptor, FileAttributes.of(descriptor));
    }

    public void forget(int descriptor) {
        held.remove(descriptor);
    }

    public void closeAll() {
        held.forEach((descriptor, opened) -> {
            try {
                // A socket or terminal may have adopted and closed it, and its number may now be someone else's.
                if (FileAttributes.of(descriptor).isSameFileAs(opened)) {
                    Descriptors.close(descriptor);
                }
            } catch (SystemError _) {
                // It is closed already.
            }
        });
        held.clear();
    }
}
