package dev.bunj.bun.test;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.FileTrees;
import dev.bunj.core.io.Utf8;
import dev.bunj.core.module.syntax.Lexer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The {@code .snap} file of one test file. docs/testing.md gives the format. */
final class SnapshotFile {
    private static final String HEADER = "// Bun Snapshot v1, https://bun.sh/docs/test/snapshots\n";

    private final FileAccess files;
    private final String path;
    private final String original;
    private final Map<String, String> values = new LinkedHashMap<>();
    private final Set<String> used = new LinkedHashSet<>();
    private final StringBuilder added = new StringBuilder();
    private boolean replaced;

    SnapshotFile(FileAccess files, String testFile) {
        this.files = files;
        path = FilePaths.parent(testFile) + "/__snapshots__/" + FilePaths.name(testFile) + ".snap";
        original = files.isFile(path) ? files.readText(path) : "";
        Iterator<Lexer.Token> tokens = Lexer.tokenize(original).iterator();
        for (Lexer.Token token = tokens.next(); token.kind() != Lexer.Kind.END; token = tokens.next()) {
            if (!token.is(";")) {
                require(token, token.is("exports"));
                String name = literal(tokens, "[");
                token = tokens.next();
                require(token, token.is("]"));
                values.put(name, literal(tokens, "="));
            }
        }
    }

    private String literal(Iterator<Lexer.Token> tokens, String before) {
        Lexer.Token sign = tokens.next();
        require(sign, sign.is(before));
        Lexer.Token token = tokens.next();
        String text = token.text();
        boolean isText = token.kind() == Lexer.Kind.TEMPLATE || token.kind() == Lexer.Kind.STRING;
        require(token, isText && text.length() > 1 && text.endsWith(text.substring(0, 1)));
        return TemplateText.unquote(text);
    }

    private void require(Lexer.Token token, boolean expected) {
        if (!expected) {
            long line =
                    original.chars().limit(token.start()).filter(c -> c == '\n').count() + 1;
            throw ScriptError.plain(
                    null,
                    "Cannot read the snapshots in " + path + ":" + line + ": expected exports[`name`] = `value`;");
        }
    }

    /** Null if there is no such snapshot. */
    String use(String name) {
        used.add(name);
        return values.get(name);
    }

    void put(String name, String value) {
        replaced |= values.put(name, value) != null;
        added.append(entry(name));
    }

    void save(boolean dropsUnused) {
        String text = (original.isEmpty() ? HEADER : original) + added;
        if (dropsUnused || replaced) {
            text = HEADER
                    + (dropsUnused ? used : values.keySet())
                            .stream().map(this::entry).collect(Collectors.joining());
        }
        if (!values.isEmpty() && !text.equals(original)) {
            new FileTrees(files).makeFolders(FilePaths.parent(path), 0777);
            files.writeAtomically(files.isFile(path) ? files.realPath(path) : path, Utf8.encode(text), 0666);
        }
    }

    private String entry(String name) {
        return "\nexports[" + TemplateText.quote(name) + "] = " + TemplateText.quote(values.get(name)) + ";\n";
    }
}
