package dev.bunj.bun.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.errors.SourceError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.FilePaths;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An error or a warning of a build.
 *
 * @param position null for one that is about no place
 */
public record BuildLog(String level, String text, Position position) {
    private static final Pattern UNRESOLVED = Pattern.compile("Could not resolve \"(.*?)\".*");

    /** The line and the column count from 1. */
    public record Position(String file, String namespace, int line, int column, int length, String lineText) {}

    static List<BuildLog> allOf(Fields response, String folder) {
        return Stream.of("error", "warning")
                .flatMap(level -> response.get(level + "s") instanceof List<?> messages
                        ? messages.stream().map(message -> of(level, Fields.of(message), folder))
                        : Stream.empty())
                .toList();
    }

    private static BuildLog of(String level, Fields message, String folder) {
        Fields at = message.object("location");
        if (!(at.get("line") instanceof Integer line)) {
            return new BuildLog(level, message.text("text"), null);
        }
        byte[] lineText = at.text("lineText").getBytes(UTF_8);
        int column = new String(lineText, 0, Math.min((Integer) at.get("column"), lineText.length), UTF_8).length() + 1;
        String file = at.text("file");
        boolean isVirtual = file.matches("[\\w-]+:.*");
        return new BuildLog(
                level,
                message.text("text"),
                new Position(
                        isVirtual ? file.substring(file.indexOf(':') + 1) : FilePaths.resolve(folder, file),
                        isVirtual ? file.substring(0, file.indexOf(':')) : "file",
                        line,
                        column,
                        (Integer) at.get("length"),
                        at.text("lineText")));
    }

    /** A reply to esbuild that fails the build. */
    static Map<String, Object> refusal(Throwable failure) {
        ScriptError error = ScriptError.from(failure);
        Map<String, Object> message = new HashMap<>(
                Map.of("id", "", "pluginName", "", "text", error.getMessage(), "notes", List.of(), "detail", -1));
        message.put("location", null);
        if (error instanceof SourceError) {
            Fields at = Fields.of(error.properties().get("position"));
            Map<String, Object> location = new HashMap<>(at.values());
            location.putAll(
                    Map.of("namespace", "", "suggestion", "", "length", 0, "column", (Integer) at.get("column") - 1));
            message.put("location", location);
        }
        return Map.of("errors", List.of(message));
    }

    /** The import that could not be resolved, or null for any other message. */
    private String specifier() {
        Matcher match = UNRESOLVED.matcher(text);
        return match.matches() ? match.group(1) : null;
    }

    private String message() {
        String specifier = specifier();
        if (specifier == null) {
            return text;
        } else if (position == null) {
            return "ModuleNotFound resolving \"" + specifier + "\" (entry point)";
        }
        boolean isPackage = !specifier.startsWith(".") && !specifier.startsWith("/");
        return "Could not resolve: \"" + specifier + "\"" + (isPackage ? ". Maybe you need to \"bunj install\"?" : "");
    }

    /** A BuildMessage or a ResolveMessage. */
    ScriptError toError() {
        if (position == null) {
            return new ScriptError("BuildMessage", null, message()).with("level", level);
        }
        ScriptError error = specifier() == null
                ? new ScriptError("BuildMessage", null, message())
                : new ScriptError("ResolveMessage", "ERR_MODULE_NOT_FOUND", message())
                        .with("specifier", specifier())
                        .with("referrer", position.file)
                        .with(
                                "importKind",
                                position.lineText.contains("require(") ? "require-call" : "import-statement");
        return error.with("level", level)
                .with(
                        "position",
                        Map.of(
                                "file", position.file,
                                "namespace", position.namespace,
                                "line", position.line,
                                "column", position.column,
                                "length", position.length,
                                "lineText", position.lineText));
    }

    /** For a terminal. */
    public String describe() {
        if (position == null) {
            return level + ": " + message() + "\n";
        }
        String source = "\n".repeat(Math.max(position.line - 1, 0)) + position.lineText;
        return new SourceError(message(), position.file, source, position.line, position.column).describe(level);
    }
}
