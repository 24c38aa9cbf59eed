package dev.bunj.core.module.resolve;

import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import java.util.List;

/** Finds the file that a path means, when the path may lack its extension or name a folder. Null means none. */
final class FileProbe {
    private final FileAccess files;
    private final ProjectFiles projectFiles;
    private final ImportKind kind;

    FileProbe(FileAccess files, ProjectFiles projectFiles, ImportKind kind) {
        this.files = files;
        this.projectFiles = projectFiles;
        this.kind = kind;
    }

    String fileOrFolder(String path) {
        String file = file(path);
        return file != null ? file : folder(path);
    }

    String file(String path) {
        if (files.isFile(path)) {
            return path;
        }
        String extended = withExtension(path);
        return extended != null ? extended : typeScriptSourceOf(path);
    }

    /** The file itself, or the TypeScript file that it would be compiled from. */
    String exactFile(String path) {
        return files.isFile(path) ? path : typeScriptSourceOf(path);
    }

    String folder(String path) {
        if (!files.isFolder(path)) {
            return null;
        }
        Fields manifest = projectFiles.packageIn(path).map(PackageJson::fields).orElse(Fields.of(null));
        for (String field : List.of("main", "module")) {
            String main = manifest.text(field);
            if (main != null && !main.isEmpty()) {
                String target = FilePaths.resolve(path, main);
                String found = target.equals(path) ? null : file(target);
                found = found != null ? found : withExtension(target + "/index");
                if (found != null) {
                    return found;
                }
            }
        }
        return withExtension(FilePaths.child(path, "index"));
    }

    private String withExtension(String path) {
        return firstFile(path, kind.extensionsFor(path));
    }

    private String typeScriptSourceOf(String path) {
        String extension = FilePaths.extension(path);
        String stem = path.substring(0, path.length() - extension.length());
        return switch (extension) {
            case ".js", ".jsx" -> firstFile(stem, ".ts", ".tsx", ".mts");
            case ".mjs" -> firstFile(stem, ".mts");
            case ".cjs" -> firstFile(stem, ".cts");
            default -> null;
        };
    }

    private String firstFile(String stem, String... extensions) {
        for (String extension : extensions) {
            if (files.isFile(stem + extension)) {
                return stem + extension;
            }
        }
        return null;
    }
}
