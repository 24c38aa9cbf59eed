package dev.bunj.core.module.resolve;

import dev.bunj.core.errors.SourceError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.SystemError;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The package.json and tsconfig.json files of folders, each read once. */
public final class ProjectFiles {
    private final FileAccess files;
    private final String tsconfigOverride;
    private final Consumer<SourceError> warnings;
    private final Map<String, Optional<PackageJson>> packages = new HashMap<>();
    private final Map<String, TsConfig> tsconfigs = new HashMap<>();

    public ProjectFiles(FileAccess files, String tsconfigOverride, Consumer<SourceError> warnings) {
        this.files = files;
        this.tsconfigOverride = tsconfigOverride;
        this.warnings = warnings;
    }

    Optional<PackageJson> packageIn(String folder) {
        return packages.computeIfAbsent(folder, _ -> {
            String path = FilePaths.child(folder, "package.json");
            return files.isFile(path) ? Optional.of(new PackageJson(folder, read(path))) : Optional.empty();
        });
    }

    /** The package.json in a folder or the nearest above it. */
    public Optional<PackageJson> packageAround(String folder) {
        for (String at = folder; at != null; at = FilePaths.parent(at)) {
            Optional<PackageJson> found = packageIn(at);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** A program may install a package after failing to find it. */
    void forgetMissingPackages() {
        packages.values().removeIf(Optional::isEmpty);
    }

    /** The nearest tsconfig.json or jsconfig.json. Those inside node_modules are not meant for running. */
    public TsConfig tsconfigFor(String folder) {
        if (folder == null) {
            return TsConfig.NONE;
        }
        String key = tsconfigOverride == null ? folder : "";
        TsConfig config = tsconfigs.get(key);
        if (config == null) {
            String path = tsconfigOverride == null ? tsconfigIn(folder) : tsconfigOverride;
            config = path == null
                    ? tsconfigFor(FilePaths.parent(folder))
                    : load(path, new HashSet<>()).at(FilePaths.parent(path));
            tsconfigs.put(key, config);
        }
        return config;
    }

    private String tsconfigIn(String folder) {
        if ((folder + "/").contains("/node_modules/")) {
            return null;
        }
        return firstFile(FilePaths.child(folder, "tsconfig.json"), FilePaths.child(folder, "jsconfig.json"));
    }

    private TsConfig load(String path, Set<String> loading) {
        Fields fields = read(path);
        String folder = FilePaths.parent(path);
        TsConfig config = TsConfig.NONE;
        loading.add(path);
        for (String parent : fields.texts("extends")) {
            String found = findExtended(folder, parent);
            if (found != null && !loading.contains(found)) {
                config = load(found, loading).over(config);
            }
        }
        loading.remove(path);
        return TsConfig.of(folder, fields.object("compilerOptions")).over(config);
    }

    private String findExtended(String folder, String name) {
        boolean isPath = name.startsWith(".") || name.startsWith("/");
        for (String at = folder; at != null; at = isPath ? null : FilePaths.parent(at)) {
            String base = FilePaths.resolve(at, isPath ? name : "node_modules/" + name);
            String found = firstFile(base, base + ".json", base + "/tsconfig.json");
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private String firstFile(String... candidates) {
        for (String candidate : candidates) {
            if (files.isFile(candidate)) {
                return candidate;
            }
        }
        return null;
    }

    private Fields read(String path) {
        try {
            return Fields.of(Json.parseLenient(path, files.readText(path)));
        } catch (SourceError malformed) {
            warnings.accept(malformed);
        } catch (SystemError unreadable) {
            warnings.accept(new SourceError(unreadable.getMessage(), path, "", 1, 1));
        }
        return Fields.of(null);
    }
}
