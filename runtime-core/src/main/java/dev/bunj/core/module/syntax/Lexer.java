package dev.bunj.core.module.syntax;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * Splits JavaScript or TypeScript into tokens, to find things without a parser. It never fails: a string or regular
 * expression that it misjudges, as it may in JSX text, ends with its line.
 */
public final class Lexer {
    /** Keywords are words. A template gives one token for each of its literal parts. */
    public enum Kind {
        WORD,
        PUNCTUATION,
        STRING,
        TEMPLATE,
        NUMBER,
        REGEX,
        END
    }

    /** A token that outlives the lexer's next step. */
    public record Token(Kind kind, String text, int start, int end, boolean startsLine) {
        public boolean is(String expected) {
            return kind != Kind.STRING && text.equals(expected);
        }

        public boolean isWord() {
            return kind == Kind.WORD;
        }
    }

    private static final Set<String> BEFORE_EXPRESSION = Set.of(
            "return",
            "typeof",
            "case",
            "in",
            "of",
            "instanceof",
            "new",
            "delete",
            "void",
            "throw",
            "do",
            "else",
            "yield",
            "await",
            "default");

    private final String source;
    private final BitSet substitutions = new BitSet();
    private Kind kind = Kind.END;
    private int start;
    private int end;
    private int depth;
    private boolean startsLine;

    public Lexer(String source) {
        this.source = source;
        end = source.startsWith("#!") ? lineEnd(0) : 0;
    }

    /** Every token, and one of kind END after them. */
    public static List<Token> tokenize(String source) {
        Lexer lexer = new Lexer(source);
        List<Token> tokens = new ArrayList<>();
        do {
            lexer.next();
            tokens.add(new Token(lexer.kind, lexer.text(), lexer.start, lexer.end, lexer.startsLine));
        } while (lexer.kind != Kind.END);
        return tokens;
    }

    public Kind next() {
        int from = skipSpace(end);
        if (from >= source.length()) {
            return emit(Kind.END, source.length(), source.length());
        }
        char c = source.charAt(from);
        if (isWordPart(c) || c == '#') {
            int to = from + 1;
            while (to < source.length() && isWordPart(source.charAt(to))) {
                to++;
            }
            return emit(c >= '0' && c <= '9' ? Kind.NUMBER : Kind.WORD, from, to);
        }
        if (c == '"' || c == '\'') {
            return emit(Kind.STRING, from, literalEnd(from, c));
        }
        if (c == '`') {
            return template(from);
        }
        if (c == '/' && expectsExpression()) {
            return emit(Kind.REGEX, from, literalEnd(from, c));
        }
        if (c == '{') {
            substitutions.clear(depth++);
        } else if (c == '}' && depth > 0 && substitutions.get(--depth)) {
            return template(from);
        }
        return emit(Kind.PUNCTUATION, from, from + punctuationLength(from, c));
    }

    public boolean is(String text) {
        return end - start == text.length() && source.startsWith(text, start);
    }

    public String text() {
        return source.substring(start, end);
    }

    public char firstCharacter() {
        return source.charAt(start);
    }

    /** How many braces are open. */
    public int depth() {
        return depth;
    }

    /** Whether the next token begins with this text. */
    public boolean isFollowedBy(String text) {
        boolean saved = startsLine;
        int next = skipSpace(end);
        startsLine = saved;
        return source.startsWith(text, next);
    }

    private Kind emit(Kind next, int from, int to) {
        kind = next;
        start = from;
        end = Math.min(to, source.length());
        return next;
    }

    private int punctuationLength(int at, char c) {
        if (c == '.') {
            return source.startsWith("...", at) ? 3 : 1;
        }
        char second = at + 1 < source.length() ? source.charAt(at + 1) : ' ';
        return (c == '=' && second == '>') || ((c == '+' || c == '-') && second == c) ? 2 : 1;
    }

    private boolean expectsExpression() {
        return switch (kind) {
            case END -> true;
            case WORD -> BEFORE_EXPRESSION.contains(text());
            case PUNCTUATION -> is("}") ? startsLine : !(is(")") || is("]") || is("++") || is("--") || is("<"));
            case TEMPLATE -> source.charAt(end - 1) == '{';
            case STRING, NUMBER, REGEX -> false;
        };
    }

    private int literalEnd(int from, char closer) {
        boolean inClass = false;
        int at = from + 1;
        while (at < source.length() && source.charAt(at) != '\n') {
            char c = source.charAt(at++);
            if (c == '\\') {
                at += source.startsWith("\r\n", at) ? 2 : 1;
            } else if (closer == '/' && (c == '[' || c == ']')) {
                inClass = c == '[';
            } else if (c == closer && !inClass) {
                break;
            }
        }
        return at;
    }

    private Kind template(int from) {
        int at = from + 1;
        while (at < source.length()) {
            char c = source.charAt(at++);
            if (c == '\\') {
                at++;
            } else if (c == '`') {
                break;
            } else if (c == '$' && source.startsWith("{", at)) {
                substitutions.set(depth++);
                at++;
                break;
            }
        }
        return emit(Kind.TEMPLATE, from, at);
    }

    private int skipSpace(int from) {
        startsLine = false;
        int at = from;
        while (at < source.length()) {
            char c = source.charAt(at);
            if (c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == '\uFEFF'))) {
                startsLine |= c == '\n';
                at++;
            } else if (c == '/' && source.startsWith("//", at)) {
                at = lineEnd(at);
            } else if (c == '/' && source.startsWith("/*", at)) {
                int close = source.indexOf("*/", at + 2);
                at = close < 0 ? source.length() : close + 2;
            } else {
                break;
            }
        }
        return at;
    }

    private int lineEnd(int from) {
        int at = from;
        while (at < source.length() && source.charAt(at) != '\n' && source.charAt(at) != '\r') {
            at++;
        }
        return at;
    }

    private static boolean isWordPart(char c) {
        if (c < 0x80) {
            return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || c == '$';
        }
        return !Character.isSpaceChar(c) && c != '\uFEFF';
    }
}
