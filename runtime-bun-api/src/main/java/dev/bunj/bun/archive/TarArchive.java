package dev.bunj.bun.archive;

import dev.bunj.bun.glob.Glob;
import dev.bunj.core.errors.ScriptError;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Makes and reads tar archives in memory. Safe on any thread. */
final class TarArchive {
    private static final int BLOCK_BYTES = 10_240;
    private static final int HEADER_BYTES = 512;

    /** {@code content} ends where the entry does. */
    interface Visitor {
        void visit(TarArchiveEntry entry, InputStream content) throws IOException;
    }

    private TarArchive() {}

    static byte[] pack(Map<String, byte[]> files) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(out, BLOCK_BYTES, "UTF-8")) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
                entry.setSize(file.getValue().length);
                entry.setModTime(System.currentTimeMillis() / 1000 * 1000);
                tar.putArchiveEntry(entry);
                tar.write(file.getValue());
                tar.closeArchiveEntry();
            }
        } catch (IOException failure) {
            throw ScriptError.plain(null, "Cannot make the archive: " + failure.getMessage());
        }
        return out.toByteArray();
    }

    /** Takes a gzipped archive too. A glob that starts with {@code !} leaves entries out. */
    static void read(byte[] archive, List<String> globs, Visitor visitor) {
        List<Glob> wanted = globs.stream()
                .filter(glob -> !glob.startsWith("!"))
                .map(Glob::compile)
                .toList();
        List<Glob> required = globs.stream()
                .filter(glob -> glob.startsWith("!"))
                .map(Glob::compile)
                .toList();
        try (TarArchiveInputStream tar = new TarArchiveInputStream(open(archive), "UTF-8")) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                String name = entry.getName();
                if ((wanted.isEmpty() || wanted.stream().anyMatch(glob -> glob.matches(name)))
                        && required.stream().allMatch(glob -> glob.matches(name))) {
                    visitor.visit(entry, tar);
                }
            }
        } catch (IOException | IllegalArgumentException damage) {
            throw ScriptError.plain(null, "The archive is damaged, or is not a tar file: " + damage.getMessage());
        }
    }

    static boolean isRegularFile(TarArchiveEntry entry) {
        boolean isSpecial = entry.isCharacterDevice() || entry.isBlockDevice() || entry.isFIFO();
        return entry.isFile() && !entry.isSymbolicLink() && !entry.isLink() && !isSpecial;
    }

    private static InputStream open(byte[] archive) throws IOException {
        boolean isGzip = archive.length > 1 && archive[0] == 0x1F && archive[1] == (byte) 0x8B;
        if (!isGzip && archive.length > 0 && archive.length < HEADER_BYTES) {
            throw new IOException("it is shorter than one header");
        }
        InputStream in = new ByteArrayInputStream(archive);
        return isGzip ? new GZIPInputStream(in) : in;
    }
}
