package dev.bunj.core.posix;

import com.sun.jna.NativeLibrary;

/** Which C library the process runs on. */
public final class LibcVersion {
    private LibcVersion() {}

    /** Null for any library but glibc. */
    public static String glibc() {
        try {
            return NativeLibrary.getProcess()
                    .getFunction("gnu_get_libc_version")
                    .invokeString(new Object[0], false);
        } catch (UnsatisfiedLinkError absent) {
            return null;
        }
    }
}
