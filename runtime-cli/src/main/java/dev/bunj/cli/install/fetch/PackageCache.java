package dev.bunj.cli.install.fetch;

import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.FolderEntry;
import dev.bunj.core.posix.SystemError;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/**
 * The folder that all of a user's installs share. An entry appears whole, by a rename, and never changes, so that
 * installs need no lock. It lies inside Bun's cache folder, beside entries that it never touches.
 */
public final class PackageCache {
    private static final String LAYOUT = "bunj-1";
    private static final int LONGEST_LABEL = 80;
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    private final Disk disk;
    private final String home;
    private final AtomicBoolean isTidied = new AtomicBoolean();

    public PackageCache(Disk disk, String configuredFolder) {
        this.disk = disk;
        home = FilePaths.child(configuredFolder, LAYOUT);
    }

    /** A path in one of the cache's sections. {@code identity} decides it, and the label only helps a reader. */
    public String path(String section, String label, String identity) {
        StringBuilder name = new StringBuilder();
        for (char c :
                label.substring(0, Math.min(label.length(), LONGEST_LABEL)).toCharArray()) {
            name.append(c < 0x80 && (Character.isLetterOrDigit(c) || "@.-_".indexOf(c) >= 0) ? c : '+');
        }
        return home + "/" + section + "/" + name + "-" + Integrity.fingerprint(identity);
    }

    /** Where a downloaded package's files are, once they are there. */
    public String entryOf(String name, Origin origin) {
        String identity = switch (origin) {
            case Origin.Published published -> either(published.integrity(), name + " " + published);
            case Origin.Tarball tarball -> either(tarball.integrity(), tarball.resolution());
            case Origin.GitHub hosted -> either(hosted.integrity(), hosted.resolution());
            default -> origin.resolution();
        };
        return path("packages", origin instanceof Origin.Published ? name + "@" + origin.resolution() : name, identity);
    }

    public void clear() {
        disk.discard(home);
        disk.removeIfEmpty(FilePaths.parent(home));
    }

    /** Gives {@code work} an empty folder, and removes it afterwards unless it was published. */
    public <T> T staging(Function<String, T> work) {
        removeAbandoned();
        String folder = home + "/staging/" + Instant.now().getEpochSecond() + "-" + Disk.uniqueName();
        disk.makeFolders(folder);
        try {
            return work.apply(folder);
        } finally {
            disk.remove(folder);
        }
    }

    void publish(String staged, String entry) {
        disk.makeFolders(FilePaths.parent(entry));
        try {
            disk.operations().rename(staged, entry);
        } catch (SystemError error) {
            // Another install got there first, with the same content.
            if (error.errno() != Errno.ENOTEMPTY && error.errno() != Errno.EEXIST) {
                throw error;
            }
        }
    }

    private void removeAbandoned() {
        if (isTidied.getAndSet(true)) {
            return;
        }
        String cutoff = Long.toString(Instant.now().minus(ABANDONED_AFTER).getEpochSecond());
        for (FolderEntry entry : disk.list(home + "/staging")) {
            if (entry.name().compareTo(cutoff) < 0) {
                disk.remove(home + "/staging/" + entry.name());
            }
        }
    }

    private static String either(String integrity, String fallback) {
        return integrity.isEmpty() ? fallback : integrity;
    }
}
