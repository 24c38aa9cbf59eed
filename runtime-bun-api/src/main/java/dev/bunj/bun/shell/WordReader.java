package dev.bunj.bun.shell;

import java.util.ArrayList;
import java.util.List;

/** Reads one word, with its quotes, variables and substitutions. */
final class WordReader {
    private final Cursor in;
    private final Parser parser;
    private final List<Word.Part> parts = new ArrayList<>();
    private final StringBuilder pending = new StringBuilder();
    private boolean pendingIsBare;

    WordReader(Cursor in, Parser parser) {
        this.in = in;
        this.parser = parser;
    }

    /** Null if no word starts here. */
    Word read() {
        while (!Cursor.endsWord(in.peek()) && !parser.seesClosingBacktick()) {
            if (in.take("'")) {
                quoted('\'');
            } else if (in.take("\"")) {
                quoted('"');
            } else if (in.take("\\")) {
                escaped();
            } else if (!readValue() && !readExpansion(false)) {
                append(in.next(), true);
            }
        }
        flush();
        return parts.isEmpty() ? null : new Word(parts);
    }

    /** As in Bun, the end of the script closes a quote. */
    private void quoted(char quote) {
        add(new Word.Literal(""));
        while (in.peek() != Cursor.END && !in.take(String.valueOf(quote))) {
            if (quote == '"' && in.peek() == '\\' && "$`\"\\\n".indexOf(in.peek(1)) >= 0) {
                in.next();
                escaped();
            } else if (!readValue() && !(quote == '"' && readExpansion(true))) {
                append(in.next(), false);
            }
        }
    }

    private void escaped() {
        if (in.peek() == Cursor.END || in.peek() == Template.VALUE) {
            append('\\', false);
        } else if (!in.take("\n")) {
            append(in.next(), false);
        }
    }

    private boolean readValue() {
        if (in.peek() != Template.VALUE) {
            return false;
        }
        if (!(in.value() instanceof String text)) {
            throw in.error("A buffer, Blob or Response can only follow a redirection such as < or >");
        }
        add(new Word.Literal(text));
        in.next();
        return true;
    }

    private boolean readExpansion(boolean quoted) {
        if (in.sees("$((")) {
            throw in.error("Arithmetic with $(( )) is not implemented");
        } else if (in.take("$(")) {
            add(new Word.Substitution(parser.parenthesized(), quoted));
        } else if (in.take("`")) {
            add(new Word.Substitution(parser.inBackticks(), quoted));
        } else if (in.peek() == '$' && Word.isNameCharacter(in.peek(1))) {
            in.next();
            StringBuilder name = new StringBuilder().append(in.next());
            while (!Character.isDigit(name.charAt(0)) && Word.isNameCharacter(in.peek())) {
                name.append(in.next());
            }
            add(new Word.Variable(name.toString()));
        } else {
            return false;
        }
        return true;
    }

    private void append(char c, boolean bare) {
        if (bare != pendingIsBare) {
            flush();
        }
        pendingIsBare = bare;
        pending.append(c);
    }

    private void add(Word.Part part) {
        flush();
        parts.add(part);
    }

    private void flush() {
        if (!pending.isEmpty()) {
            parts.add(pendingIsBare ? new Word.Bare(pending.toString()) : new Word.Literal(pending.toString()));
            pending.setLength(0);
        }
    }
}
