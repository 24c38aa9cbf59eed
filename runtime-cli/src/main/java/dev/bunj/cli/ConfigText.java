package dev.bunj.cli;

import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.StandardStreams;

/** Reads a file of settings. A value that was saved in a legacy code page would otherwise change without a word. */
public final class ConfigText {
    private ConfigText() {}

    public static String read(FileAccess files, String path) {
        String text = files.readText(path);
        int damaged = text.indexOf('\uFFFD');
        if (damaged >= 0) {
            int line = (int) text.substring(0, damaged + 1).lines().count();
            // Not the line itself, which may hold a secret.
            StandardStreams.OF_PROCESS.printError(
                    "warning: line " + line + " of " + path + " is not UTF-8. Save the file as UTF-8.\n");
        }
        return text;
    }
}
