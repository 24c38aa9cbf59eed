package dev.bunj.bun.shell;

import dev.bunj.bun.glob.Braces;
import dev.bunj.bun.glob.Glob;
import dev.bunj.bun.glob.GlobScan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns words into arguments. Only unquoted source is special: no value, variable or output is ever a pattern. */
final class Expander {
    private final Scope scope;
    private final Function<Command, String> outputOf;

    Expander(Scope scope, Function<Command, String> outputOf) {
        this.scope = scope;
        this.outputOf = outputOf;
    }

    /** The word as one text, without splitting, braces or stars. */
    String text(Word word) {
        StringBuilder text = new StringBuilder();
        withHome(word).forEach(part -> text.append(valueOf(part)));
        return text.toString();
    }

    List<String> arguments(Word word) {
        // Each field is a pattern, in which all but the stars and braces of unquoted source is escaped.
        List<StringBuilder> fields = new ArrayList<>(List.of(new StringBuilder()));
        boolean quoted = false;
        for (Word.Part part : withHome(word)) {
            String value = valueOf(part);
            if (part instanceof Word.Bare) {
                fields.getLast().append(Glob.escape(value).replaceAll("\\\\([*{},])", "$1"));
            } else if (part instanceof Word.Substitution substitution && !substitution.quoted()) {
                String[] pieces = value.strip().split("[ \t\r\n]+", -1);
                fields.getLast().append(Glob.escape(pieces[0]));
                Stream.of(pieces).skip(1).forEach(piece -> fields.add(new StringBuilder(Glob.escape(piece))));
            } else {
                quoted |= part instanceof Word.Literal;
                fields.getLast().append(Glob.escape(value));
            }
        }
        List<String> arguments = new ArrayList<>();
        for (StringBuilder field : fields) {
            for (String pattern : Braces.expand(field.toString())) {
                if (quoted || !pattern.isEmpty()) {
                    arguments.addAll(matches(pattern));
                }
            }
        }
        return arguments;
    }

    private List<String> matches(String field) {
        StringBuilder pattern = new StringBuilder();
        boolean hasStar = false;
        for (int i = 0; i < field.length(); i++) {
            char c = field.charAt(i);
            hasStar |= c == '*';
            // Braces that are left have no choices, and are text.
            pattern.append(c == '{' ? "\\" : "").append(c);
            if (c == '\\') {
                pattern.append(field.charAt(++i));
            }
        }
        if (!hasStar) {
            return List.of(Glob.unescape(field));
        }
        List<String> paths = GlobScan.find(scope.files(), scope.folder(), pattern.toString(), Set.of());
        if (paths.isEmpty()) {
            throw new Failure("bun: no matches found: " + Glob.unescape(field));
        }
        Collections.sort(paths);
        return paths;
    }

    private List<Word.Part> withHome(Word word) {
        if (!(word.parts().getFirst() instanceof Word.Bare(String text))
                || !(text.startsWith("~/") || Objects.equals(word.bareText(), "~"))) {
            return word.parts();
        }
        List<Word.Part> parts = new ArrayList<>(word.parts());
        parts.set(0, new Word.Bare(text.substring(1)));
        // Without a home the tilde stays, so that ~/x does not become /x.
        parts.addFirst(new Word.Literal(scope.get("HOME").isEmpty() ? "~" : scope.get("HOME")));
        return parts;
    }

    private String valueOf(Word.Part part) {
        return switch (part) {
            case Word.Bare(String text) -> text;
            case Word.Literal(String text) -> text;
            case Word.Variable(String name) -> scope.get(name);
            case Word.Substitution substitution -> withoutLastNewlines(outputOf.apply(substitution.command()));
        };
    }

    /** No argument can hold a NUL, so those go too. */
    private static String withoutLastNewlines(String output) {
        int end = output.length();
        while (end > 0 && output.charAt(end - 1) == '\n') {
            end--;
        }
        return output.substring(0, end).replace("\0", "");
    }
}
