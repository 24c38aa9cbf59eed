package dev.bunj.core.io;

import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.FileStatus;
import dev.bunj.core.posix.NativePaths;
import dev.bunj.core.posix.Scratch;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.posix.SystemError;
import java.nio.ByteBuffer;
import java.util.concurrent.ThreadLocalRandom;

/** The one door to files: every path that a program names passes through {@link #locate}. Safe on any thread. */
public final class FileAccess {
    private final boolean ownsProcess;
    private final HeldDescriptors held = new HeldDescriptors();
    private volatile String workingFolder;

    private FileAccess(String workingFolder, boolean ownsProcess) {
        this.workingFolder = workingFolder;
        this.ownsProcess = ownsProcess;
    }

    /** For the runtime whose working folder is the process's own. */
    public static FileAccess ofProcess() {
        return new FileAccess(NativePaths.workingFolder(), true);
    }

    /** For a runtime that shares its process, and so keeps its working folder to itself. */
    public static FileAccess in(String workingFolder) {
        return new FileAccess(workingFolder, false);
    }

    /** The path to give a system call in place of one that the program named. */
    public String locate(String path) {
        return ownsProcess || path.isEmpty() || path.startsWith("/") ? path : FilePaths.child(workingFolder, path);
    }

    public String workingFolder() {
        return workingFolder;
    }

    public void changeFolder(String path) {
        try (Scratch scratch = new Scratch()) {
            long result = ownsProcess
                    ? Syscall.CHDIR.call(scratch.cString(locate(path)))
                    : Syscall.FACCESSAT.call(Abi.AT_FDCWD, scratch.cString(locate(path) + "/"), Abi.X_OK);
            SystemError.check(result, "chdir", workingFolder, path);
        }
        workingFolder = ownsProcess ? NativePaths.workingFolder() : realPath(path);
    }

    public int open(String path, int flags, int mode) {
        try (Scratch scratch = new Scratch()) {
            long result = Syscall.OPENAT.call(Abi.AT_FDCWD, scratch.cString(locate(path)), flags | Abi.O_CLOEXEC, mode);
            return (int) SystemError.check(result, "open", path);
        }
    }

    /** Opens a file whose descriptor is given to the program, which may never close it. */
    public int openForProgram(String path, int flags, int mode) {
        int descriptor = open(path, flags, mode);
        if (!ownsProcess) {
            held.add(descriptor);
        }
        return descriptor;
    }

    public HeldDescriptors held() {
        return held;
    }

    /** Follows links. Null where there is no such file. */
    public FileStatus status(String path) {
        return path.indexOf('\0') >= 0 ? null : FileStatus.find(locate(path), true);
    }

    /** True for anything that can be read as a file, pipes and devices too. */
    public boolean isFile(String path) {
        FileStatus status = status(path);
        return status != null && !status.isDirectory();
    }

    public boolean isFolder(String path) {
        FileStatus status = status(path);
        return status != null && status.isDirectory();
    }

    public boolean isExecutable(String path) {
        try (Scratch scratch = new Scratch()) {
            return isFile(path) && Syscall.FACCESSAT.call(Abi.AT_FDCWD, scratch.cString(locate(path)), Abi.X_OK) == 0;
        }
    }

    /** The program of that name in a colon-separated list of folders, or null. */
    public String findProgram(String name, String searchPath) {
        for (String folder : searchPath.split(":", -1)) {
            String candidate = FilePaths.resolve(workingFolder, folder.isEmpty() ? name : folder + "/" + name);
            if (isExecutable(candidate)) {
                return candidate;
            }
        }
        return null;
    }

    public String realPath(String path) {
        return NativePaths.realPath(locate(path), path);
    }

    public byte[] readBytes(String path) {
        int descriptor = open(path, Abi.O_RDONLY, 0);
        try {
            return Descriptors.readToEnd(descriptor, FileStatus.of(descriptor).size());
        } finally {
            Descriptors.close(descriptor);
        }
    }

    /** A file that a person wrote: see {@link TypedText}. */
    public String readText(String path) {
        return TypedText.decode(readBytes(path));
    }

    /** Writes a file under another name and then renames it, so that no reader ever sees a part of it. */
    public void writeAtomically(String path, byte[] content, int mode) {
        String temporary =
                path + "." + Long.toHexString(ThreadLocalRandom.current().nextLong() ^ Syscall.GETPID.call()) + ".tmp";
        int descriptor = open(temporary, Abi.O_WRONLY | Abi.O_CREAT | Abi.O_EXCL, mode);
        try (Scratch scratch = new Scratch()) {
            long temporaryName = scratch.cString(locate(temporary));
            try {
                Descriptors.writeAll(descriptor, ByteBuffer.wrap(content));
                SystemError.check(
                        Syscall.RENAME.call(temporaryName, scratch.cString(locate(path))), "rename", temporary, path);
            } catch (SystemError error) {
                Syscall.UNLINK.call(temporaryName);
                throw error;
            }
        } finally {
            Descriptors.close(descriptor);
        }
    }
}
