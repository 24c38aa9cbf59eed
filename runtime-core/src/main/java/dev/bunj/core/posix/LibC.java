package dev.bunj.core.posix;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;

/** The C functions that have no system call of their own. Every pointer is an address from {@link Scratch}. */
final class LibC {
    static {
        Native.register(LibC.class, NativeLibrary.getProcess());
    }

    private LibC() {}

    static native long syscall(long number, long a, long b, long c, long d, long e, long f);

    static native long realpath(long path, long resolved);

    static native int sigaction(int signal, long action, long previous);

    static native int posix_spawn(long pid, long path, long actions, long attributes, long argv, long envp);

    static native int posix_spawn_file_actions_init(long actions);

    static native int posix_spawn_file_actions_destroy(long actions);

    static native int posix_spawn_file_actions_adddup2(long actions, int from, int to);

    static native int posix_spawn_file_actions_addchdir_np(long actions, long path);

    static int errno() {
        return Native.getLastError();
    }

    static long addressOf(ByteBuffer direct) {
        return Pointer.nativeValue(Native.getDirectBufferPointer(direct));
    }

    static void copyTo(long address, byte[] bytes) {
        new Pointer(address).write(0, bytes, 0, bytes.length);
    }
}
