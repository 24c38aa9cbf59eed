package dev.bunj.core.interop;

import dev.bunj.core.errors.ScriptError;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleReader;
import java.lang.module.ResolvedModule;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Names the top-level classes of a package. A class loader cannot, so this reads the places that it loads from. */
final class PackageListing {
    private static final String SUFFIX = ".class";

    private final String folder;
    private final Set<String> names = new TreeSet<>();

    private PackageListing(String packageName) {
        folder = packageName.replace('.', '/') + "/";
    }

    static Set<String> classesIn(ClassLoader loader, String packageName) {
        PackageListing listing = new PackageListing(packageName);
        try {
            for (ResolvedModule module : ModuleLayer.boot().configuration().modules()) {
                if (module.reference().descriptor().exports().stream()
                        .anyMatch(open -> !open.isQualified() && open.source().equals(packageName))) {
                    listing.readModule(module);
                }
            }
            if (listing.names.isEmpty()) {
                listing.readClassPath(loader);
            }
        } catch (IOException | URISyntaxException unreadable) {
            throw ScriptError.plain(
                    "ERR_MODULE_NOT_FOUND",
                    "Cannot list the Java package \"" + packageName + "\": " + unreadable.getMessage());
        }
        return listing.names;
    }

    private void readModule(ResolvedModule module) throws IOException {
        try (ModuleReader reader = module.reference().open();
                Stream<String> entries = reader.list()) {
            entries.forEach(this::consider);
        }
    }

    private void readClassPath(ClassLoader loader) throws IOException, URISyntaxException {
        for (URL place : Collections.list(loader.getResources(folder))) {
            if (place.openConnection() instanceof JarURLConnection connection) {
                connection.setUseCaches(false);
                readJar(connection.getJarFile());
            } else if (place.getProtocol().equals("file")) {
                String[] files = new File(place.toURI()).list();
                for (String file : files == null ? new String[0] : files) {
                    consider(folder + file);
                }
            }
        }
        // A jar need not have entries for its folders, and then the search above misses it.
        if (loader instanceof URLClassLoader urls) {
            for (URL place : urls.getURLs()) {
                if (place.getProtocol().equals("file") && new File(place.toURI()).isFile()) {
                    readJar(new JarFile(new File(place.toURI())));
                }
            }
        }
    }

    private void readJar(JarFile jar) throws IOException {
        try (jar) {
            jar.stream().map(JarEntry::getName).forEach(this::consider);
        }
    }

    private void consider(String entry) {
        if (entry.startsWith(folder) && entry.endsWith(SUFFIX)) {
            String name = entry.substring(folder.length(), entry.length() - SUFFIX.length());
            if (name.chars().noneMatch(letter -> letter == '/' || letter == '$' || letter == '-')) {
                names.add(name);
            }
        }
    }
}
