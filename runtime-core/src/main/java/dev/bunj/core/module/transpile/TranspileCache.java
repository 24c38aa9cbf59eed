package dev.bunj.core.module.transpile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.Versions;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.FileTrees;
import dev.bunj.core.posix.SystemError;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;

/**
 * Transpiled code on disk, by a hash of its source and options. An entry appears whole or not at all, and one that is
 * damaged, unreadable or unwritable only costs a transpile.
 *
 * <p>An entry is a CRC-32 of the rest, the length of the code, the code, and the mappings.
 */
final class TranspileCache {
    /** Change it with anything that changes the output for the same source and flags. */
    private static final int REVISION = 1;

    private static final int HEADER_BYTES = 2 * Integer.BYTES;
    private static final int OWNER_ONLY_FOLDER = 0700;
    private static final int OWNER_ONLY_FILE = 0600;

    private final FileAccess files;
    private final String folder;

    TranspileCache(FileAccess files, Environment environment) {
        this.files = files;
        String root = rootOf(environment);
        folder = root == null ? null : FilePaths.resolve(files.workingFolder(), root + "/transpiled");
    }

    private static String rootOf(Environment environment) {
        String chosen = environment.get("BUNJ_CACHE_DIR");
        if (chosen != null) {
            return chosen.isEmpty() ? null : chosen;
        }
        String caches = environment.nonEmpty("XDG_CACHE_HOME");
        String home = environment.nonEmpty("HOME");
        return caches != null ? caches + "/bunj" : home != null ? home + "/.cache/bunj" : null;
    }

    static String keyOf(String source, List<String> flags) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(
                    (REVISION + " " + Versions.ESBUILD + " " + String.join("\0", flags) + "\0\0").getBytes(UTF_8));
            return HexFormat.of().formatHex(digest.digest(source.getBytes(UTF_8)), 0, 20);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Null if there is no sound entry. */
    Transpiled read(String key) {
        byte[] entry;
        try {
            entry = folder == null ? new byte[0] : files.readBytes(folder + "/" + key);
        } catch (SystemError _) {
            return null;
        }
        if (entry.length < HEADER_BYTES || ByteBuffer.wrap(entry).getInt() != checksum(entry)) {
            return null;
        }
        int codeBytes = ByteBuffer.wrap(entry).getInt(Integer.BYTES);
        int mappingsAt = HEADER_BYTES + codeBytes;
        return new Transpiled(
                new String(entry, HEADER_BYTES, codeBytes, UTF_8),
                new String(entry, mappingsAt, entry.length - mappingsAt, UTF_8));
    }

    void write(String key, Transpiled output) {
        if (folder == null) {
            return;
        }
        byte[] code = output.code().getBytes(UTF_8);
        byte[] mappings = output.mappings().getBytes(UTF_8);
        byte[] entry = new byte[HEADER_BYTES + code.length + mappings.length];
        ByteBuffer.wrap(entry)
                .putInt(0)
                .putInt(code.length)
                .put(code)
                .put(mappings)
                .putInt(0, checksum(entry));
        try {
            new FileTrees(files).makeFolders(folder, OWNER_ONLY_FOLDER);
            files.writeAtomically(folder + "/" + key, entry, OWNER_ONLY_FILE);
        } catch (SystemError _) {
            // A read-only or full disk: the next run transpiles again.
        }
    }

    private static int checksum(byte[] entry) {
        CRC32 crc = new CRC32();
        crc.update(entry, Integer.BYTES, entry.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
