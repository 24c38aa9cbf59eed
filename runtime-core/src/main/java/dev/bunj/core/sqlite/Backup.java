package dev.bunj.core.sqlite;

import dev.bunj.core.posix.Scratch;
import java.util.List;

/** Copies one database into another, some pages at a time. It ends when either is closed. */
final class Backup {
    private static final int BUSY = 5;
    private static final int LOCKED = 6;

    private final Connection target;
    private final Resources.Resource resource;

    Backup(Connection source, String sourceSchema, Connection target, String targetSchema) {
        this.target = target;
        try (Scratch scratch = new Scratch()) {
            long address = Api.BACKUP_INIT.call(
                    target.address(), scratch.cString(targetSchema), source.address(), scratch.cString(sourceSchema));
            if (address == 0) {
                throw target.lastError();
            }
            resource = source.adopt(this, address, Api.BACKUP_FINISH);
        }
    }

    /** Whether it is done, the pages in all and the pages that remain. */
    List<Object> step(int pages) {
        long address = resource.address();
        if (address == 0) {
            throw target.dialect().error("closed");
        }
        int status = Api.BACKUP_STEP.status(address, pages);
        if (status != Api.OK && status != Api.DONE && status != BUSY && status != LOCKED) {
            throw target.errorOf(status);
        }
        return List.of(status == Api.DONE, Api.BACKUP_PAGECOUNT.status(address), Api.BACKUP_REMAINING.status(address));
    }

    void finish() {
        resource.release(true);
    }
}
