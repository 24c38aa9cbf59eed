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

    static native int posix_spawn_file_actions_addopen(long actions, int descriptor, long path, int flags, int mode);

    static native int posix_spawn_file_actions_addclose(long actions, int descriptor);

    static native int posix_spawnattr_init(long attributes);

    static native int posix_spawnattr_setflags(long attributes, short flags);

    static native int posix_spawnattr_setsigdefault(long attributes, long signals);

    static native int posix_spawnattr_setsigmask(long attributes, long signals);

    /** False before glibc 2.34, which is why it is not registered with the others. */
    static boolean addCloseFrom(long actions, int first) {
        try {
            return NativeLibrary.getProcess()
                            .getFunction("posix_spawn_file_actions_addclosefrom_np")
                            .invokeInt(new Object[] {actions, first})
                    == 0;
        } catch (UnsatisfiedLinkError _) {
            return false;
        }
    }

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
