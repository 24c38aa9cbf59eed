package dev.bunj.bun.shell;

import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.spawn.Launch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a script can change: its variables and its folder. A subshell has a copy. */
public final class Scope {
    private final FileAccess files;
    private final List<String> arguments;
    private final Map<String, String> exported;
    private final Map<String, String> unexported = new HashMap<>();
    private String folder;

    /** {@code arguments} are {@code $0} and on. */
    public Scope(FileAccess files, String folder, Map<String, String> environment, List<String> arguments) {
        this.files = files;
        this.folder = folder;
        this.arguments = arguments;
        exported = new LinkedHashMap<>(environment);
        exported.put("PWD", folder);
    }

    Scope copy() {
        Scope copy = new Scope(files, folder, exported, arguments);
        copy.unexported.putAll(unexported);
        return copy;
    }

    FileAccess files() {
        return files;
    }

    String folder() {
        return folder;
    }

    void enter(String next) {
        export("OLDPWD", folder);
        export("PWD", next);
        folder = next;
    }

    /** The empty path stays empty: it names no file, and must not come to mean the folder. */
    String locate(String path) {
        return path.isEmpty() || path.startsWith("/") ? path : FilePaths.child(folder, path);
    }

    /** Empty if it is not set. */
    String get(String name) {
        if (Character.isDigit(name.charAt(0))) {
            int index = Integer.parseInt(name);
            return index < arguments.size() ? arguments.get(index) : "";
        }
        return exported.getOrDefault(name, unexported.getOrDefault(name, ""));
    }

    void set(String name, String value) {
        (exported.containsKey(name) ? exported : unexported).put(name, value);
    }

    void export(String name, String value) {
        exported.put(name, value);
    }

    /** Each as {@code NAME=value}. */
    List<String> environment() {
        List<String> variables = new ArrayList<>();
        exported.forEach((name, value) -> variables.add(name + "=" + value));
        return variables;
    }

    /** Null if there is none. */
    String findProgram(String name) {
        if (name.contains("/")) {
            return files.isExecutable(locate(name)) ? locate(name) : null;
        }
        String searchPath = exported.getOrDefault("PATH", unexported.getOrDefault("PATH", Launch.DEFAULT_SEARCH_PATH));
        return Stream.of(searchPath.split(":", -1))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> FilePaths.child(locate(entry), name))
                .filter(files::isExecutable)
                .findFirst()
                .orElse(null);
    }
}
