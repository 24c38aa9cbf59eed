package dev.bunj.bun.shell;

import dev.bunj.bun.shell.Command.Redirect;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The grammar of commands. {@link WordReader} has that of words. */
final class Parser {
    private final Cursor in;
    private boolean insideBackticks;

    Parser(Cursor in) {
        this.in = in;
    }

    Command script() {
        Command script = sequence();
        if (in.peek() != Cursor.END) {
            throw in.expected("a command");
        }
        return script;
    }

    /** After the opening parenthesis. */
    Command parenthesized() {
        return enclosed(false, ")");
    }

    Command inBackticks() {
        return enclosed(true, "`");
    }

    boolean seesClosingBacktick() {
        return insideBackticks && in.peek() == '`';
    }

    private Command enclosed(boolean backticks, String closer) {
        boolean outer = insideBackticks;
        insideBackticks = backticks;
        Command body = sequence();
        insideBackticks = outer;
        if (!in.take(closer)) {
            throw in.expected("a closing " + closer);
        }
        return body;
    }

    private Command sequence(String... closingWords) {
        List<Command> commands = new ArrayList<>();
        while (true) {
            do {
                in.skipBlankLines();
            } while (in.take(";"));
            if (seesEnd() || Stream.of(closingWords).anyMatch(in::seesWord)) {
                return new Command.Sequence(commands);
            }
            commands.add(chain());
            if (in.peek() == '&') {
                throw in.error("Background commands with & are not implemented");
            }
            if (!seesEnd()
                    && in.peek() != ';'
                    && in.peek() != '\n'
                    && Stream.of(closingWords).noneMatch(in::seesWord)) {
                throw in.expected("the end of the command");
            }
        }
    }

    private boolean seesEnd() {
        return in.peek() == Cursor.END || in.peek() == ')' || seesClosingBacktick();
    }

    private Command chain() {
        Command chain = pipeline();
        for (boolean and; (and = in.take("&&")) || in.take("||"); ) {
            chain = new Command.Chain(chain, and, pipeline());
        }
        return chain;
    }

    private Command pipeline() {
        List<Command> stages = new ArrayList<>();
        do {
            in.skipBlankLines();
            stages.add(command());
        } while (!in.sees("||") && in.take("|"));
        return stages.size() == 1 ? stages.getFirst() : new Command.Pipeline(stages);
    }

    private Command command() {
        Command compound;
        if (in.take("(")) {
            compound = new Command.Subshell(parenthesized());
        } else if (in.takeWord("if")) {
            compound = conditional();
        } else if (in.takeWord("[[")) {
            compound = test();
        } else {
            return simple();
        }
        List<Redirect> redirects = new ArrayList<>();
        readRedirects(redirects);
        return redirects.isEmpty() ? compound : new Command.Redirected(compound, redirects);
    }

    private Command conditional() {
        Command condition = sequence("then");
        require("then");
        Command then = sequence("elif", "else", "fi");
        if (in.takeWord("elif")) {
            return new Command.If(condition, then, conditional());
        }
        Command otherwise = in.takeWord("else") ? sequence("fi") : new Command.Sequence(List.of());
        require("fi");
        return new Command.If(condition, then, otherwise);
    }

    private void require(String keyword) {
        if (!in.takeWord(keyword)) {
            throw in.expected('"' + keyword + '"');
        }
    }

    private Command test() {
        List<Word> words = new ArrayList<>();
        for (in.skipBlanks(); !in.takeWord("]]"); in.skipBlanks()) {
            words.add(requiredWord("\"]]\""));
        }
        String operator = words.size() == 2 || words.size() == 3
                ? words.remove(words.size() - 2).bareText()
                : null;
        if (operator == null || !Conditions.knows(operator, words.size())) {
            throw in.error("Between [[ and ]], expected " + Conditions.SYNOPSIS);
        }
        return new Command.Check(operator, words);
    }

    private Command simple() {
        List<Command.Assignment> assignments = new ArrayList<>();
        List<Word> words = new ArrayList<>();
        List<Redirect> redirects = new ArrayList<>();
        readRedirects(redirects);
        for (Word word; (word = new WordReader(in, this).read()) != null; readRedirects(redirects)) {
            Command.Assignment assignment = words.isEmpty() ? word.asAssignment() : null;
            if (assignment == null) {
                words.add(word);
            } else {
                assignments.add(assignment);
            }
        }
        if (assignments.isEmpty() && words.isEmpty() && redirects.isEmpty()) {
            throw in.expected("a command");
        }
        return new Command.Simple(assignments, words, redirects);
    }

    private void readRedirects(List<Redirect> redirects) {
        while (true) {
            in.skipBlanks();
            boolean numbered = Character.isDigit(in.peek()) && (in.peek(1) == '>' || in.peek(1) == '<');
            boolean both = in.sees("&>") && in.take("&");
            if (!numbered && in.peek() != '>' && in.peek() != '<') {
                return;
            }
            int stream = numbered ? in.next() - '0' : in.peek() == '<' ? 0 : 1;
            redirects.add(redirect(stream));
            if (both) {
                redirects.add(new Redirect.ToStream(2, 1));
            }
        }
    }

    private Redirect redirect(int stream) {
        if (in.sees("<<")) {
            throw in.error("Here-documents are not implemented");
        }
        if (stream > 2 || (in.next() == '<') != (stream == 0)) {
            throw in.error("Only <, 1> and 2> can be redirected");
        }
        if (stream > 0 && in.take("&")) {
            if (in.peek() != '1' && in.peek() != '2') {
                throw in.expected("1 or 2 after >&");
            }
            return new Redirect.ToStream(stream, in.next() - '0');
        }
        boolean appends = stream > 0 && in.take(">");
        in.skipBlanks();
        if (in.value() instanceof Integer index) {
            in.next();
            return new Redirect.ToObject(stream, index);
        }
        return new Redirect.ToFile(stream, requiredWord("a file to redirect"), appends);
    }

    private Word requiredWord(String what) {
        Word word = new WordReader(in, this).read();
        if (word == null) {
            throw in.expected(what);
        }
        return word;
    }
}
