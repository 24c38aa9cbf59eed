package dev.bunj.bun.shell;

import java.util.ArrayList;
import java.util.List;

/** One word of a command, before it is expanded. */
record Word(List<Part> parts) {
    sealed interface Part {}

    /** Unquoted source: the only text in which a keyword, a star, a brace or a tilde means anything. */
    record Bare(String text) implements Part {}

    /** Quoted, escaped or interpolated text. */
    record Literal(String text) implements Part {}

    record Variable(String name) implements Part {}

    record Substitution(Command command, boolean quoted) implements Part {}

    /** Null unless the whole word is unquoted source. */
    String bareText() {
        return parts.size() == 1 && parts.getFirst() instanceof Bare(String text) ? text : null;
    }

    /** Null unless the word is {@code NAME=value}, with an equals sign that is unquoted source. */
    Command.Assignment asAssignment() {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof Literal(String text)) {
                name.append(text);
            } else if (!(parts.get(i) instanceof Bare(String text))) {
                return null;
            } else if (text.indexOf('=') < 0) {
                name.append(text);
            } else {
                List<Part> value = new ArrayList<>(parts.subList(i, parts.size()));
                value.set(0, new Literal(text.substring(text.indexOf('=') + 1)));
                String whole = name.append(text, 0, text.indexOf('=')).toString();
                return isName(whole) ? new Command.Assignment(whole, new Word(value)) : null;
            }
        }
        return null;
    }

    static boolean isName(String text) {
        return !text.isEmpty()
                && !Character.isDigit(text.charAt(0))
                && text.chars().allMatch(Word::isNameCharacter);
    }

    static boolean isNameCharacter(int c) {
        return c == '_' || (c < 0x80 && Character.isLetterOrDigit(c));
    }
}
