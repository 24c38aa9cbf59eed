package dev.bunj.core.foreign;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.posix.Scratch;
import java.lang.foreign.MemorySegment;

/** A library that a program has loaded with {@code dlopen}. */
final class SharedLibrary {
    private static final int RTLD_LAZY = 1;
    private static final MemorySegment DLOPEN = NativeCalls.inLibC("dlopen");
    private static final MemorySegment DLERROR = NativeCalls.inLibC("dlerror");
    private static final MemorySegment DLSYM = NativeCalls.inLibC("dlsym");
    private static final MemorySegment DLCLOSE = NativeCalls.inLibC("dlclose");

    private long handle;

    /** @param path what the loader is given in place of the name */
    SharedLibrary(String name, String path) {
        try (Scratch scratch = new Scratch()) {
            handle = call(DLOPEN, scratch.cString(path), RTLD_LAZY);
        }
        if (handle == 0) {
            String reason = NativeMemory.text(call(DLERROR, 0, 0));
            throw ScriptError.plain("ERR_DLOPEN_FAILED", "Failed to open library \"" + name + "\": " + reason)
                    .with("syscall", "dlopen");
        }
    }

    /** Zero if there is no such symbol. */
    long find(String symbol) {
        try (Scratch scratch = new Scratch()) {
            return call(DLSYM, handle, scratch.cString(symbol));
        }
    }

    boolean isLoaded() {
        return handle != 0;
    }

    void close() {
        if (isLoaded()) {
            call(DLCLOSE, handle, 0);
            handle = 0;
        }
    }

    private static long call(MemorySegment function, long first, long second) {
        return new CallFrame().add(first, false).add(second, false).call(function, false);
    }
}
