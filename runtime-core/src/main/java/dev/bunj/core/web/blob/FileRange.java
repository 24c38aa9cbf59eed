package dev.bunj.core.web.blob;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.posix.FileStatus;
import dev.bunj.core.posix.SystemError;
import dev.bunj.core.runtime.ScriptRuntime;

/** The part of a file that a Blob stands for. The file is named by a path or, if that is null, by a descriptor. */
public record FileRange(FileAccess files, String path, int descriptor, long start, long end) {
    /** From a path or a descriptor, a start and an end, which may be Infinity. */
    public static FileRange of(ScriptRuntime runtime, JsValue file, long start, long end) {
        return file.isString()
                ? new FileRange(runtime.files(), file.asString(), -1, start, end)
                : new FileRange(runtime.files(), null, runtime.streams().actual(file.asInt()), start, end);
    }

    /** Null if there is no such file. */
    public FileStatus status() {
        try {
            return path == null ? FileStatus.of(descriptor) : files.status(path);
        } catch (SystemError _) {
            return null;
        }
    }

    /** How many bytes of a file of that size lie in the range. */
    public long lengthIn(long fileSize) {
        return Math.max(0, Math.min(end, fileSize) - start);
    }
}
