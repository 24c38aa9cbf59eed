package dev.bunj.core.posix;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dev.bunj.core.errors.ScriptError;
import java.util.Locale;

/** Who the process runs as. Changes go through libc, which applies them to every thread; a system call would not. */
public final class Credentials {
    /** Both {@code struct passwd} and {@code struct group} have their id after two pointers. */
    private static final int ID_OFFSET = 16;

    private static final int HOME_OFFSET = 32;
    private static final int MOST_GROUPS = 4096;

    static {
        Native.register(Credentials.class, NativeLibrary.getProcess());
    }

    private Credentials() {}

    /** The kind is uid, euid, gid or egid. */
    public static long id(String kind) {
        return Syscall.valueOf("GET" + kind.toUpperCase(Locale.ROOT)).call();
    }

    public static void setId(String kind, int id) {
        int result = switch (kind) {
            case "uid" -> setuid(id);
            case "euid" -> seteuid(id);
            case "gid" -> setgid(id);
            default -> setegid(id);
        };
        SystemError.check(result == 0 ? 0 : -LibC.errno(), "set" + kind);
    }

    /** Null if there is no user, or group, of that name. */
    public static synchronized Integer findId(boolean isUser, String name) {
        try (Scratch scratch = new Scratch()) {
            Pointer entry = isUser ? getpwnam(scratch.cString(name)) : getgrnam(scratch.cString(name));
            return entry == null ? null : entry.getInt(ID_OFFSET);
        }
    }

    public record User(String name, long uid, long gid, String home, String shell) {}

    /** Null if the effective user is not in the user database. */
    public static synchronized User currentUser() {
        Pointer entry = getpwuid((int) Syscall.GETEUID.call());
        return entry == null
                ? null
                : new User(
                        text(entry, 0),
                        Integer.toUnsignedLong(entry.getInt(ID_OFFSET)),
                        Integer.toUnsignedLong(entry.getInt(ID_OFFSET + Integer.BYTES)),
                        text(entry, HOME_OFFSET),
                        text(entry, HOME_OFFSET + Long.BYTES));
    }

    private static String text(Pointer struct, int offset) {
        return struct.getPointer(offset).getString(0, "UTF-8");
    }

    public static int[] groups() {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block list = scratch.allocate(MOST_GROUPS * Integer.BYTES);
            int[] groups =
                    new int[(int) SystemError.check(Syscall.GETGROUPS.call(MOST_GROUPS, list.address()), "getgroups")];
            list.bytes().asIntBuffer().get(groups);
            return groups;
        }
    }

    public static void setGroups(int[] groups) {
        SystemError.check(setgroups(groups.length, groups) == 0 ? 0 : -LibC.errno(), "setgroups");
    }

    /** Takes the groups that the database gives a user, and one more. */
    public static synchronized void initGroups(int user, int extraGroup) {
        Pointer entry = getpwuid(user);
        if (entry == null) {
            throw ScriptError.plain("ERR_UNKNOWN_CREDENTIAL", "User identifier does not exist: " + user);
        }
        try (Scratch scratch = new Scratch()) {
            int result = initgroups(scratch.cString(text(entry, 0)), extraGroup);
            SystemError.check(result == 0 ? 0 : -LibC.errno(), "initgroups");
        }
    }

    private static native int setgroups(long count, int[] groups);

    private static native int initgroups(long user, int group);

    private static native int setuid(int id);

    private static native int seteuid(int id);

    private static native int setgid(int id);

    private static native int setegid(int id);

    private static native Pointer getpwnam(long name);

    private static native Pointer getpwuid(int id);

    private static native Pointer getgrnam(long name);
}
