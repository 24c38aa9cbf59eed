package dev.bunj.core.module.resolve;

import dev.bunj.core.builtin.Catalog;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.module.ModuleOptions;
import dev.bunj.core.posix.SystemError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Bun's module resolution. It remembers what it found, but never a failure: the file may be written later. */
public final class Resolver {
    private final FileAccess files;
    private final ProjectFiles projectFiles;
    private final Catalog catalog;
    private final boolean preserveSymlinks;
    private final List<String> globalFolders = new ArrayList<>();
    private final Search imports;
    private final Search requires;

    /** {@code nodePath} is the value of NODE_PATH, or null. */
    public Resolver(
            FileAccess files, ProjectFiles projectFiles, Catalog catalog, ModuleOptions options, String nodePath) {
        this.files = files;
        this.projectFiles = projectFiles;
        this.catalog = catalog;
        this.preserveSymlinks = options.preserveSymlinks();
        for (String folder : (nodePath == null ? "" : nodePath).split(":", -1)) {
            if (!folder.isEmpty()) {
                globalFolders.add(FilePaths.resolve(files.workingFolder(), folder));
            }
        }
        imports = new Search(ImportKind.IMPORT, options.conditions());
        requires = new Search(ImportKind.REQUIRE, options.conditions());
    }

    /** Resolves from a file, or from the working folder if the referrer is null. Throws a ResolveMessage on failure. */
    public Resolution resolve(String specifier, String referrer, ImportKind kind) {
        String builtin = catalog.canonicalName(specifier);
        if (builtin != null) {
            return new Resolution(builtin, "");
        }
        String folder =
                referrer == null ? files.workingFolder() : Objects.requireNonNullElse(FilePaths.parent(referrer), "/");
        Resolution found = specifier.startsWith("node:")
                ? null
                : (kind == ImportKind.IMPORT ? imports : requires).remembered(specifier, folder);
        if (found == null && catalog.hasFallback(specifier)) {
            return new Resolution(specifier, "");
        } else if (found == null) {
            throw notFound(specifier, referrer == null ? folder : referrer, kind);
        }
        return found;
    }

    /** The real path of the file that a command line names, or null. */
    public String findEntry(String name) {
        String found = imports.path(name, files.workingFolder());
        try {
            return found == null ? null : files.realPath(found);
        } catch (SystemError _) {
            // A pipe, such as /dev/fd/63, has no real path.
            return found;
        }
    }

    private static ScriptError notFound(String specifier, String referrer, ImportKind kind) {
        boolean required = kind == ImportKind.REQUIRE;
        String code = required ? "MODULE_NOT_FOUND" : "ERR_MODULE_NOT_FOUND";
        String message;
        if (specifier.startsWith("node:")) {
            code = "ERR_UNKNOWN_BUILTIN_MODULE";
            message = "No such built-in module: " + specifier;
        } else if (required) {
            message = "Cannot find module '" + specifier + "'\nRequire stack:\n- " + referrer;
        } else if (isPath(specifier) || specifier.startsWith("file:")) {
            message = "Cannot find module '" + specifier + "' imported from " + referrer;
        } else {
            message = "Cannot find package '" + specifier + "' imported from " + referrer;
        }
        return new ScriptError("ResolveMessage", code, message)
                .with("specifier", specifier)
                .with("referrer", referrer)
                .with("importKind", required ? "require-call" : "import-statement");
    }

    private static boolean isPath(String specifier) {
        return specifier.startsWith("/")
                || specifier.startsWith("./")
                || specifier.startsWith("../")
                || specifier.equals(".")
                || specifier.equals("..");
    }

    /** The search under one kind of import. Its methods return null where they find nothing. */
    private final class Search {
        private final FileProbe probe;
        private final PackageMaps maps;
        private final Map<String, Resolution> known = new HashMap<>();

        Search(ImportKind kind, List<String> conditions) {
            probe = new FileProbe(files, projectFiles, kind);
            maps = new PackageMaps(kind, conditions);
        }

        Resolution remembered(String specifier, String folder) {
            String key = folder + '\0' + specifier;
            Resolution found = known.get(key);
            if (found == null && !specifier.isEmpty()) {
                found = withQuery(specifier, folder);
                if (found == null) {
                    projectFiles.forgetMissingPackages();
                } else {
                    known.put(key, found);
                }
            }
            return found;
        }

        private Resolution withQuery(String specifier, String folder) {
            boolean isUrl = specifier.startsWith("file:");
            int mark = specifier.indexOf('?');
            mark = mark < 0 && isUrl ? specifier.indexOf('#') : mark;
            String found = isUrl ? null : locate(specifier, folder);
            if (found != null) {
                return new Resolution(real(found), "");
            }
            if (mark <= 0 && !isUrl) {
                return null;
            }
            String bare = mark < 0 ? specifier : specifier.substring(0, mark);
            found = locate(isUrl ? FilePaths.fromUrl(bare) : bare, folder);
            return found == null ? null : new Resolution(real(found), specifier.substring(bare.length()));
        }

        private String real(String found) {
            return preserveSymlinks || !found.startsWith("/") ? found : files.realPath(found);
        }

        private String locate(String specifier, String folder) {
            if (isPath(specifier)) {
                return path(specifier, folder);
            }
            if (!folder.contains("/node_modules/")) {
                for (String candidate : projectFiles.tsconfigFor(folder).candidatesFor(specifier)) {
                    String found = probe.fileOrFolder(candidate);
                    if (found != null) {
                        return found;
                    }
                }
            }
            return specifier.startsWith("#") ? packageImport(specifier, folder) : inPackage(specifier, folder);
        }

        String path(String specifier, String folder) {
            String path = FilePaths.resolve(folder, specifier);
            String last = FilePaths.name(specifier);
            return last.isEmpty() || last.equals(".") || last.equals("..")
                    ? probe.folder(path)
                    : probe.fileOrFolder(path);
        }

        private String packageImport(String specifier, String folder) {
            PackageJson owner = projectFiles.packageAround(folder).orElse(null);
            String target = owner == null ? null : maps.importTarget(owner, specifier);
            if (target == null) {
                return null;
            }
            if (target.startsWith("./")) {
                return probe.file(FilePaths.resolve(owner.folder(), target));
            }
            String builtin = catalog.canonicalName(target);
            return builtin != null ? builtin : inPackage(target, owner.folder());
        }

        private String inPackage(String specifier, String folder) {
            int slash = specifier.indexOf('/', specifier.startsWith("@") ? specifier.indexOf('/') + 1 : 0);
            String name = slash < 0 ? specifier : specifier.substring(0, slash);
            String subpath = slash < 0 ? "." : "." + specifier.substring(slash);
            PackageJson self = projectFiles.packageAround(folder).orElse(null);
            if (self != null && self.hasExports() && name.equals(self.fields().text("name"))) {
                return exported(self, subpath);
            }
            for (String modules : moduleFolders(folder)) {
                if (!files.isFolder(modules)) {
                    continue;
                }
                PackageJson manifest =
                        projectFiles.packageIn(modules + "/" + name).orElse(null);
                if (manifest != null && manifest.hasExports()) {
                    return exported(manifest, subpath);
                }
                String found = path(specifier, modules);
                if (found != null) {
                    return found;
                }
            }
            return null;
        }

        private String exported(PackageJson owner, String subpath) {
            String target = maps.exportTarget(owner, subpath);
            if (target == null && subpath.endsWith(".js")) {
                target = maps.exportTarget(owner, subpath.substring(0, subpath.length() - ".js".length()));
            }
            if (target == null) {
                // Bun lets anyone read a package's package.json, exported or not.
                return subpath.equals("./package.json") ? owner.path() : null;
            }
            String path = FilePaths.resolve(owner.folder(), target);
            return owner.fields().object("exports").get(subpath) != null ? probe.exactFile(path) : probe.file(path);
        }

        private List<String> moduleFolders(String folder) {
            List<String> folders = new ArrayList<>();
            for (String at = folder; at != null; at = FilePaths.parent(at)) {
                if (!at.endsWith("/node_modules")) {
                    folders.add(FilePaths.child(at, "node_modules"));
                }
            }
            folders.addAll(globalFolders);
            return folders;
        }
    }
}
