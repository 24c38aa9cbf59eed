package dev.bunj.cli.install.fetch;

import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.formats.Json;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Unpacks a package's archive, without its top folder. It makes no symbolic link, so nothing can be written through one. */
final class TarballExtractor {
    private static final int BUFFER_BYTES = 64 * 1024;

    private final Disk disk;
    private final String folder;
    private final String label;
    private final Set<String> madeFolders = new HashSet<>();
    private final Map<String, String> links = new LinkedHashMap<>();
    private final byte[] buffer = new byte[BUFFER_BYTES];

    /** {@code folder} must exist and be empty. */
    TarballExtractor(Disk disk, String folder, String label) {
        this.disk = disk;
        this.folder = folder;
        this.label = label;
        madeFolders.add(folder);
    }

    /** Returns the name of the top folder. */
    String extract(byte[] archive) {
        String top = null;
        try (TarArchiveInputStream tar = new TarArchiveInputStream(decompressed(archive), "UTF-8")) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                List<String> steps = stepsOf(entry.getName());
                top = top == null && !steps.isEmpty() ? steps.getFirst() : top;
                if (steps.size() > 1 && !entry.isDirectory()) {
                    unpack(entry, tar, pathOf(steps));
                }
            }
        } catch (IOException | IllegalArgumentException damage) {
            throw new InstallError("The archive of " + label + " is damaged: " + damage.getMessage());
        }
        if (top == null) {
            throw new InstallError("The archive of " + label + " is empty, or is not a tar file");
        }
        links.forEach((path, target) -> {
            if (Disk.isWithin(folder, target) && disk.files().isFile(target) && !disk.exists(path)) {
                makeFolderOf(path);
                disk.copyFile(target, path);
            }
        });
        return top;
    }

    private void unpack(TarArchiveEntry entry, InputStream content, String path) throws IOException {
        if (entry.isSymbolicLink()) {
            links.put(path, FilePaths.resolve(FilePaths.parent(path), entry.getLinkName()));
        } else if (entry.isLink()) {
            links.put(path, pathOf(stepsOf(entry.getLinkName())));
        } else if (!entry.isCharacterDevice() && !entry.isBlockDevice() && !entry.isFIFO()) {
            makeFolderOf(path);
            int mode = (entry.getMode() & 0111) == 0 ? 0666 : 0777;
            int file = disk.files().open(path, Abi.O_WRONLY | Abi.O_CREAT | Abi.O_TRUNC, mode);
            try {
                for (int count; (count = content.readNBytes(buffer, 0, buffer.length)) > 0; ) {
                    Descriptors.writeAll(file, ByteBuffer.wrap(buffer, 0, count));
                }
            } finally {
                Descriptors.close(file);
            }
        }
    }

    private List<String> stepsOf(String name) {
        List<String> steps = new ArrayList<>(List.of(name.split("/", -1)));
        if (name.startsWith("/") || steps.contains("..")) {
            throw new InstallError("Refused the archive of " + label + ": its entry " + Json.quote(name)
                    + " leaves the package's folder");
        }
        // "./file" has "." for its top folder.
        steps.subList(1, steps.size()).removeIf(step -> step.isEmpty() || step.equals("."));
        return steps;
    }

    private String pathOf(List<String> steps) {
        return folder + "/" + String.join("/", steps.subList(1, steps.size()));
    }

    private void makeFolderOf(String path) {
        if (madeFolders.add(FilePaths.parent(path))) {
            disk.makeFolders(FilePaths.parent(path));
        }
    }

    private static InputStream decompressed(byte[] archive) throws IOException {
        InputStream in = new ByteArrayInputStream(archive);
        boolean isGzip = archive.length > 1 && archive[0] == 0x1F && archive[1] == (byte) 0x8B;
        return isGzip ? new BufferedInputStream(new GZIPInputStream(in, BUFFER_BYTES), BUFFER_BYTES) : in;
    }
}
