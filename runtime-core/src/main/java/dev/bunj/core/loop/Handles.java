package dev.bunj.core.loop;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The table of a runtime's open handles. Only on the runtime's thread. */
public final class Handles {
    private final Set<Handle> open = new LinkedHashSet<>();
    private int referenced;

    /**
     * Enters a referenced handle.
     *
     * @param kind its name in {@code process.getActiveResourcesInfo()}
     * @param closer frees the resource if the runtime closes first
     */
    public Handle open(String kind, Runnable closer) {
        Handle handle = new Handle(this, kind, closer);
        open.add(handle);
        referenced++;
        return handle;
    }

    public List<String> referencedKinds() {
        return open.stream().filter(Handle::isReferenced).map(Handle::kind).toList();
    }

    boolean anyReferenced() {
        return referenced > 0;
    }

    void countReferenced(int change) {
        referenced += change;
    }

    void remove(Handle handle) {
        open.remove(handle);
    }

    void closeAll() {
        // Newest first: a handle may rest on an older one.
        List.copyOf(open).reversed().forEach(Handle::forceClose);
    }
}
