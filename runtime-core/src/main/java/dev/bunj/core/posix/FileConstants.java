package dev.bunj.core.posix;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The flags and mode bits that programs pass to file system calls, by their C names. */
public final class FileConstants {
    private FileConstants() {}

    public static Map<String, Integer> all() {
        Map<String, Integer> all = new LinkedHashMap<>();
        all.put("O_RDONLY", Abi.O_RDONLY);
        all.put("O_WRONLY", Abi.O_WRONLY);
        all.put("O_RDWR", Abi.O_RDWR);
        all.put("O_CREAT", Abi.O_CREAT);
        all.put("O_EXCL", Abi.O_EXCL);
        all.put("O_NOCTTY", 0x100);
        all.put("O_TRUNC", Abi.O_TRUNC);
        all.put("O_APPEND", Abi.O_APPEND);
        all.put("O_DIRECTORY", Abi.O_DIRECTORY);
        all.put("O_NOATIME", 0x40000);
        all.put("O_NOFOLLOW", 0x20000);
        all.put("O_SYNC", 0x101000);
        all.put("O_DSYNC", 0x1000);
        all.put("O_DIRECT", 0x4000);
        all.put("O_NONBLOCK", Abi.O_NONBLOCK);
        all.put("S_IFMT", Abi.S_IFMT);
        all.put("S_IFREG", Abi.S_IFREG);
        all.put("S_IFDIR", Abi.S_IFDIR);
        all.put("S_IFCHR", 0x2000);
        all.put("S_IFBLK", 0x6000);
        all.put("S_IFIFO", Abi.S_IFIFO);
        all.put("S_IFLNK", Abi.S_IFLNK);
        all.put("S_IFSOCK", Abi.S_IFSOCK);
        int shift = 6;
        for (String who : List.of("USR", "GRP", "OTH")) {
            all.put("S_IRWX".concat(who.substring(0, 1)), 7 << shift);
            all.put("S_IR".concat(who), 4 << shift);
            all.put("S_IW".concat(who), 2 << shift);
            all.put("S_IX".concat(who), 1 << shift);
            shift -= 3;
        }
        all.put("F_OK", 0);
        all.put("R_OK", 4);
        all.put("W_OK", 2);
        all.put("X_OK", Abi.X_OK);
        return all;
    }
}
