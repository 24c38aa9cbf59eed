package dev.bunj.core.module.syntax;

import java.util.Set;

/** esbuild drops a statement that it can fold to a constant, but {@code --print} needs the value of the last one. */
public final class LastExpression {
    private static final Set<String> NOT_EXPRESSIONS =
            Set.of("{", "function", "class", "async", "import", "export", "const", "let", "var", "throw");

    private LastExpression() {}

    /**
     * The source with what follows its last semicolon put inside an array and taken out again. That is a guess, which
     * may not parse. Null if there is no need, as for a call.
     */
    public static String preserve(String source) {
        Tokens tokens = new Tokens(Lexer.tokenize(source), 0);
        Lexer.Token first = null;
        Lexer.Token last = null;
        boolean startsStatement = true;
        boolean calls = false;
        while (!tokens.atEnd()) {
            if (tokens.accept(";")) {
                startsStatement = true;
                continue;
            }
            if (startsStatement) {
                first = tokens.peek();
                startsStatement = false;
                calls = false;
            } else {
                calls |= tokens.at("(") && tokens.peek(-1).isWord();
            }
            tokens.skipGroup();
            last = tokens.peek(-1);
        }
        if (first == null || calls || NOT_EXPRESSIONS.contains(first.text())) {
            return null;
        }
        Edits edits = new Edits();
        edits.insert(first.start(), "[(");
        edits.insert(last.end(), ")][0]");
        return edits.applyTo(source);
    }
}
