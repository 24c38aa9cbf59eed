package dev.bunj.cli;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.interop.JavaAccess;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** The classes that {@code java:} imports reach: the JDK's and those of {@code --classpath}, but not bunj's own libraries. */
final class ClassPath {
    private ClassPath() {}

    /** Each value is jars and folders, separated by colons. As for {@code java}, {@code lib/*} means the jars in lib. */
    static JavaAccess access(FileAccess files, List<String> values) {
        if (values.isEmpty()) {
            return new JavaAccess(ClassLoader.getPlatformClassLoader(), Map.of());
        }
        URL[] places = values.stream()
                .flatMap(value -> Stream.of(value.split(":", -1)))
                .filter(entry -> !entry.isEmpty())
                .flatMap(entry -> expand(files, entry))
                .map(ClassPath::toUrl)
                .toArray(URL[]::new);
        return new JavaAccess(new URLClassLoader(places, ClassLoader.getPlatformClassLoader()), Map.of());
    }

    private static Stream<File> expand(FileAccess files, String entry) {
        boolean isWildcard = entry.equals("*") || entry.endsWith("/*");
        String path =
                FilePaths.resolve(files.workingFolder(), isWildcard ? entry.substring(0, entry.length() - 1) : entry);
        File place = new File(path);
        if (!place.exists()) {
            String reason = files.status(path) == null
                    ? "there is no such file"
                    : "Java needs a UTF-8 locale to open that name";
            throw ScriptError.plain(null, "Cannot use \"" + entry + "\" on the class path: " + reason);
        }
        File[] jars = isWildcard ? place.listFiles((_, name) -> name.endsWith(".jar")) : null;
        return jars == null ? Stream.of(place) : Stream.of(jars).sorted();
    }

    private static URL toUrl(File place) {
        try {
            if (place.isFile()) {
                new ZipFile(place).close();
            }
            return place.toURI().toURL();
        } catch (IOException unreadable) {
            throw ScriptError.plain(
                    null,
                    "Cannot use \"" + place + "\" on the class path: it is not a jar (" + unreadable.getMessage()
                            + ")");
        }
    }
}
