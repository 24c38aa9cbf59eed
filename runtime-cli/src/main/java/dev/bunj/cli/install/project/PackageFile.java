package dev.bunj.cli.install.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.TypedText;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A package.json of the user's. Edits stay in memory until it is saved, and keep its layout and encoding. */
public final class PackageFile {
    private final Disk disk;
    private final String folder;
    private final byte[] original;
    private String savedText;
    private String text;
    private Fields fields;

    /** A file that does not exist is an empty object. */
    public PackageFile(Disk disk, String folder) {
        this.disk = disk;
        this.folder = folder;
        original = disk.files().isFile(path()) ? disk.files().readBytes(path()) : new byte[0];
        savedText = TypedText.decode(original);
        take(savedText);
    }

    public String folder() {
        return folder;
    }

    public String path() {
        return FilePaths.child(folder, "package.json");
    }

    public Fields fields() {
        return fields;
    }

    /** Empty if it has none. */
    public String name() {
        return Objects.requireNonNullElse(fields.text("name"), "");
    }

    /** The groups that list a dependency. */
    public List<Dependency.Kind> groupsOf(String dependency) {
        return Dependency.GROUPS.stream()
                .filter(group -> fields.object(group.field()).text(dependency) != null)
                .toList();
    }

    public void set(List<String> keys, Object value) {
        take(editor().set(keys, value));
    }

    /** The value must exist. */
    public void remove(List<String> keys) {
        take(editor().remove(keys));
    }

    public void save() {
        if (!text.equals(savedText)) {
            disk.replace(path(), encode(text));
            savedText = text;
        }
    }

    private JsonEditor editor() {
        if (!Arrays.equals(original, encode(TypedText.decode(original)))) {
            throw new InstallError(path() + " is not UTF-8, so changing it would damage it. Save the file as UTF-8.");
        }
        return new JsonEditor(text);
    }

    private byte[] encode(String content) {
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (Arrays.equals(mark, Arrays.copyOf(original, mark.length))) {
                return ("\uFEFF" + content).getBytes(charset);
            }
        }
        return content.getBytes(UTF_8);
    }

    private void take(String newText) {
        Object parsed = Json.parseLenient(path(), newText);
        if (!(parsed instanceof Map)) {
            throw new InstallError(path() + " must hold a JSON object");
        }
        text = newText;
        fields = Fields.of(parsed);
    }

    /** Throws if a dependency would otherwise be passed over without a word. */
    void checkDependencies() {
        for (Dependency.Kind group : Dependency.GROUPS) {
            Object listed = fields.get(group.field());
            if (listed instanceof String || (listed instanceof List<?> list && !list.isEmpty())) {
                throw new InstallError("\"" + group.field() + "\" in " + path() + " must map names to versions");
            }
            fields.object(group.field()).values().forEach((name, spec) -> {
                if (!(spec instanceof String)) {
                    throw new InstallError("The version of \"" + name + "\" in " + path() + " must be a string");
                }
            });
        }
    }
}
