package dev.bunj.core.module.syntax;

import java.util.List;

/** A position in a list of tokens. It stops at the END token, however far it is asked to go. */
final class Tokens {
    private final List<Lexer.Token> all;
    private int at;

    Tokens(List<Lexer.Token> all, int at) {
        this.all = all;
        this.at = at;
    }

    Tokens copy() {
        return new Tokens(all, at);
    }

    Lexer.Token peek() {
        return peek(0);
    }

    Lexer.Token peek(int ahead) {
        return all.get(Math.clamp(at + (long) ahead, 0, all.size() - 1));
    }

    Lexer.Token take() {
        Lexer.Token token = peek();
        at++;
        return token;
    }

    boolean atEnd() {
        return peek().kind() == Lexer.Kind.END;
    }

    boolean at(String text) {
        return peek().is(text);
    }

    boolean accept(String text) {
        boolean matches = at(text);
        at += matches ? 1 : 0;
        return matches;
    }

    /** Skips one token, or if it opens a bracket or a template, everything up to the one that closes it. */
    void skipGroup() {
        int open = 0;
        do {
            Lexer.Token token = take();
            String text = token.text();
            if (token.kind() == Lexer.Kind.TEMPLATE) {
                open += (text.endsWith("${") ? 1 : 0) - (text.startsWith("}") ? 1 : 0);
            } else if (token.kind() == Lexer.Kind.PUNCTUATION) {
                open += "([{".contains(text) ? 1 : ")]}".contains(text) ? -1 : 0;
            }
        } while (open > 0 && !atEnd());
    }

    /** Skips type parameters or arguments, if any come next. */
    void skipAngles() {
        int open = 0;
        while ((open > 0 || at("<")) && !atEnd()) {
            open += at("<") ? 1 : at(">") ? -1 : 0;
            skipGroup();
            if (open == 0) {
                return;
            }
        }
    }
}
