package dev.bunj.bun.test;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.FileAccess;
import java.util.LinkedHashMap;
import java.util.Map;

/** Compares values with their snapshots, and keeps the new ones until {@link #save}. */
final class Snapshots {
    private final FileAccess files;
    private final boolean updates;
    private final boolean inCi;
    private final Map<String, SnapshotFile> stored = new LinkedHashMap<>();
    private final Map<String, InlineSnapshots> inline = new LinkedHashMap<>();
    private int passed;
    private int written;
    private int failed;

    Snapshots(FileAccess files, boolean updates, boolean inCi) {
        this.files = files;
        this.updates = updates;
        this.inCi = inCi;
    }

    /** Null if the value is accepted, and otherwise the snapshot that it differs from. */
    String check(String testFile, String name, String value) {
        SnapshotFile file = stored.computeIfAbsent(testFile, _ -> new SnapshotFile(files, testFile));
        return judge(file.use(name), value, () -> file.put(name, value));
    }

    /** {@code literal} is the call's argument, or null. */
    String checkInline(String sourceFile, InlineSnapshots.Call call, String literal, String value) {
        return judge(
                literal == null ? null : InlineSnapshots.withoutIndent(literal),
                value,
                () -> inline.computeIfAbsent(sourceFile, _ -> new InlineSnapshots(files, sourceFile))
                        .put(call, value));
    }

    private String judge(String expected, String value, Runnable write) {
        if (value.equals(expected)) {
            passed++;
        } else if (expected == null && inCi && !updates) {
            failed++;
            throw ScriptError.plain(
                    null,
                    "There is no snapshot, and none is written while CI is set. Use --update-snapshots or CI=false.");
        } else if (expected == null || updates) {
            write.run();
            written++;
        } else {
            failed++;
            return expected;
        }
        return null;
    }

    /** An update drops the snapshots that nothing asked for, but only if every test of the file ran and passed. */
    void save(boolean allPassed) {
        try {
            stored.values().forEach(file -> file.save(updates && allPassed));
        } finally {
            stored.clear();
        }
    }

    /** Once a runtime is done: until then, its stack frames count lines in the source as it was. */
    void saveInline() {
        try {
            inline.values().forEach(InlineSnapshots::save);
        } finally {
            inline.clear();
        }
    }

    String summary() {
        return passed + written + failed == 0
                ? ""
                : "snapshots: " + passed + " passed, " + written + " written, " + failed + " failed\n";
    }
}
