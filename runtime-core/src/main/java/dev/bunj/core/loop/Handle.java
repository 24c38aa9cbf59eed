package dev.bunj.core.loop;

/** Something open, such as a server or a watcher. While it is referenced, it keeps the loop alive. */
public final class Handle {
    private final Handles table;
    private final String kind;
    private final Runnable closer;
    private boolean referenced = true;
    private boolean open = true;

    Handle(Handles table, String kind, Runnable closer) {
        this.table = table;
        this.kind = kind;
        this.closer = closer;
    }

    public String kind() {
        return kind;
    }

    public boolean isReferenced() {
        return referenced;
    }

    public void setReferenced(boolean wanted) {
        if (open && wanted != referenced) {
            table.countReferenced(wanted ? 1 : -1);
        }
        referenced = wanted;
    }

    /** Says that the resource is closed. It may be said twice. */
    public void release() {
        if (open) {
            table.countReferenced(referenced ? -1 : 0);
            table.remove(this);
            open = false;
        }
    }

    void forceClose() {
        release();
        closer.run();
    }
}
