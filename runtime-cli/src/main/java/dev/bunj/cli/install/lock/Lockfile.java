package dev.bunj.cli.install.lock;

import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.graph.SpecRules;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.FilePaths;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A resolved project: what bun.lock holds.
 *
 * @param layout null if the packages have not been given folders yet
 * @param trusted null if the default list is in force
 */
public record Lockfile(
        Format format,
        PackageNode root,
        Placement layout,
        SpecRules rules,
        Set<String> trusted,
        Map<String, String> patches) {
    public static final String FILE_NAME = "bun.lock";

    /**
     * What passes unchanged from a lockfile to the next.
     *
     * @param extensions Bun's record of the {@code packageExtensions} that it applied
     */
    public record Format(int version, int configVersion, Fields extensions) {
        public static final int NEWEST = 3;
        public static final Format DEFAULT = new Format(2, 1, Fields.of(null));
    }

    /** Null if the folder has none. */
    public static Lockfile load(Disk disk, String folder) {
        String path = FilePaths.child(folder, FILE_NAME);
        String text = disk.textOrNull(path);
        return text == null ? null : LockReader.read(path, text);
    }

    public String text() {
        return new LockWriter(this).write();
    }

    /** Null if the member is not in it. */
    public PackageNode member(Origin.Member origin) {
        return Stream.concat(Stream.of(root), root.targets().values().stream())
                .filter(node -> node.origin().equals(origin))
                .findFirst()
                .orElse(null);
    }
}
