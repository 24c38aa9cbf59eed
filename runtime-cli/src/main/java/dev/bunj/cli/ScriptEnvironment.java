package dev.bunj.cli;

import dev.bunj.core.Versions;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * The PATH, the variables and the shell that a package's scripts and programs run with.
 *
 * @param folder where the search for node_modules/.bin starts
 * @param replacesNode whether {@code node} means bunj even where Node is installed
 */
public record ScriptEnvironment(FileAccess files, Environment inherited, String folder, boolean replacesNode) {
    public static final String USER_AGENT = "bun/" + Versions.BUN + " npm/? node/v" + Versions.NODE + " linux x64";

    private static final String DEFAULT_PATH = "/usr/local/bin:/usr/bin:/bin";
    private static final Pattern RUN_THROUGH_MANAGER = Pattern.compile("(^|[;&|] *)(npm|pnpm|yarn) run ");

    /** The inherited variables, and npm's own for the package in {@code packageFolder}. */
    public Map<String, String> variables(String packageFolder, Fields manifest) {
        Map<String, String> variables = inherited.snapshot();
        String path = searchPath();
        String node = files.findProgram("node", path);
        variables.put("PATH", path);
        variables.put("NODE", node);
        variables.put("npm_node_execpath", node);
        variables.put("npm_execpath", Distribution.launcher());
        variables.put("npm_command", "run-script");
        variables.put("npm_config_local_prefix", packageFolder);
        variables.put("npm_config_user_agent", USER_AGENT);
        variables.put("npm_package_json", FilePaths.child(packageFolder, "package.json"));
        variables.put("npm_package_name", manifest.text("name"));
        variables.put("npm_package_version", manifest.text("version"));
        Fields config = manifest.object("config");
        config.values().keySet().forEach(name -> variables.put("npm_package_config_" + name, config.text(name)));
        variables.values().removeIf(Objects::isNull);
        return variables;
    }

    /** The arguments that run a script's text. */
    public List<String> shellCommand(String script) {
        return List.of(shell(), "-c", withoutMissingManagers(script));
    }

    /** In a script `bun` always means bunj, and `node` does where Node is absent or --bun says so. */
    public String searchPath() {
        String path = binFolders() + ":" + Distribution.shimFolder("bun") + ":" + inheritedPath();
        return replacesNode
                ? Distribution.shimFolder("node") + ":" + path
                : path + ":" + Distribution.shimFolder("node");
    }

    public String binFolders() {
        StringJoiner folders = new StringJoiner(":");
        for (String above = folder; above != null; above = FilePaths.parent(above)) {
            folders.add(FilePaths.child(above, "node_modules/.bin"));
        }
        return folders.toString();
    }

    /** Scripts often run each other through npm, which a machine that has only bunj lacks. */
    String withoutMissingManagers(String script) {
        return RUN_THROUGH_MANAGER
                .matcher(script)
                .replaceAll(call -> files.findProgram(call.group(2), searchPath()) == null ? "$1bun run " : "$0");
    }

    String shell() {
        return Objects.requireNonNullElse(files.findProgram("bash", inheritedPath() + ":" + DEFAULT_PATH), "/bin/sh");
    }

    private String inheritedPath() {
        return Objects.requireNonNullElse(inherited.nonEmpty("PATH"), DEFAULT_PATH);
    }
}
