package dev.bunj.cli.install.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.cli.install.support.Disk;

/**
 * A file in each installed package that says what the folder holds. It is written last, so a folder without one is
 * installed again.
 *
 * @param isBuilt false while the package has lifecycle scripts that have not run to their end
 */
record Stamp(String identity, boolean isBuilt) {
    static final String FILE_NAME = ".bunj-tag";

    /** Null if there is none. */
    static Stamp read(Disk disk, String folder) {
        String text = disk.textOrNull(folder + "/" + FILE_NAME);
        int end = text == null ? -1 : text.indexOf('\n');
        return end < 0 ? null : new Stamp(text.substring(0, end), text.endsWith("\nbuilt\n"));
    }

    void write(Disk disk, String folder) {
        disk.files()
                .writeAtomically(
                        folder + "/" + FILE_NAME, (identity + (isBuilt ? "\nbuilt\n" : "\n")).getBytes(UTF_8), 0666);
    }
}
