package dev.bunj.core.posix;

import java.util.ArrayList;
import java.util.List;

/**
 * A name in a folder.
 *
 * @param kind the {@link Abi#S_IFMT} bits of its mode
 */
public record FolderEntry(String name, int kind) {
    private static final int BATCH_BYTES = 32 * 1024;
    private static final int DIRENT_LENGTH = 16;
    private static final int DIRENT_TYPE = 18;
    private static final int DIRENT_NAME = 19;
    private static final int TYPE_TO_MODE_SHIFT = 12;

    /** All but the dot entries, in the file system's order. An error names {@code syscall} and {@code shown}. */
    public static List<FolderEntry> list(String path, String syscall, String shown) {
        try (Scratch scratch = new Scratch()) {
            int flags = Abi.O_RDONLY | Abi.O_DIRECTORY | Abi.O_CLOEXEC;
            long folder =
                    SystemError.check(Syscall.OPENAT.call(Abi.AT_FDCWD, scratch.cString(path), flags), syscall, shown);
            try {
                List<FolderEntry> entries = new ArrayList<>();
                Scratch.Block batch = scratch.allocate(BATCH_BYTES);
                while (true) {
                    long size = Syscall.GETDENTS.call(folder, batch.address(), BATCH_BYTES);
                    if (SystemError.check(size, syscall, shown) == 0) {
                        return entries;
                    }
                    for (int at = 0; at < size; at += batch.bytes().getChar(at + DIRENT_LENGTH)) {
                        String name = batch.text(at + DIRENT_NAME);
                        if (!name.equals(".") && !name.equals("..")) {
                            entries.add(new FolderEntry(
                                    name, kindOf(path, name, batch.bytes().get(at + DIRENT_TYPE))));
                        }
                    }
                }
            } finally {
                Syscall.CLOSE.call(folder);
            }
        }
    }

    /** Some file systems do not record the type in the folder. */
    private static int kindOf(String folder, String name, int type) {
        FileStatus status = type == 0 ? FileStatus.find(folder + "/" + name, false) : null;
        return status == null ? type << TYPE_TO_MODE_SHIFT : status.mode() & Abi.S_IFMT;
    }

    public boolean isDirectory() {
        return kind == Abi.S_IFDIR;
    }
}
