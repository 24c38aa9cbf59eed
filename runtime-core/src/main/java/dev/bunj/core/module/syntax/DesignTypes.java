package dev.bunj.core.module.syntax;

import java.util.Map;
import java.util.function.UnaryOperator;

/** Reads a type annotation, and gives the expression for the constructor that decorator metadata records for it. */
final class DesignTypes {
    static final String OBJECT = "Object";
    static final String NOTHING = "void 0";

    private static final Map<String, String> KEYWORDS = Map.ofEntries(
            Map.entry("string", "String"),
            Map.entry("number", "Number"),
            Map.entry("boolean", "Boolean"),
            Map.entry("true", "Boolean"),
            Map.entry("false", "Boolean"),
            Map.entry("bigint", "BigInt"),
            Map.entry("symbol", "Symbol"),
            Map.entry("void", NOTHING),
            Map.entry("undefined", NOTHING),
            Map.entry("null", NOTHING),
            Map.entry("never", NOTHING),
            Map.entry("any", OBJECT),
            Map.entry("unknown", OBJECT),
            Map.entry("object", OBJECT),
            Map.entry("this", OBJECT));

    private final UnaryOperator<String> references;

    /** {@code references} turns a name such as {@code db.Client} into an expression. */
    DesignTypes(UnaryOperator<String> references) {
        this.references = references;
    }

    String read(Tokens tokens) {
        if (tokens.peek(1).isWord() && !tokens.peek(1).startsLine() && tokens.accept("asserts")) {
            tokens.take();
            if (tokens.accept("is")) {
                read(tokens);
            }
            return NOTHING;
        }
        if (tokens.peek(1).is("is")) {
            tokens.take();
            tokens.take();
            read(tokens);
            return "Boolean";
        }
        String type = union(tokens);
        if (tokens.peek().startsLine() || !tokens.accept("extends")) {
            return type;
        }
        union(tokens);
        tokens.accept("?");
        String whenTrue = read(tokens);
        tokens.accept(":");
        return merge(whenTrue, read(tokens));
    }

    private String union(Tokens tokens) {
        String type = tokens.at("|") || tokens.at("&") ? NOTHING : postfixed(tokens);
        while (tokens.accept("|") || tokens.accept("&")) {
            type = merge(type, postfixed(tokens));
        }
        return type;
    }

    private static String merge(String left, String right) {
        return left.equals(NOTHING) ? right : right.equals(NOTHING) || left.equals(right) ? left : OBJECT;
    }

    private String postfixed(Tokens tokens) {
        String type = primary(tokens);
        while (tokens.at("[") && !tokens.peek().startsLine()) {
            type = tokens.peek(1).is("]") ? "Array" : OBJECT;
            tokens.skipGroup();
        }
        return type;
    }

    private String primary(Tokens tokens) {
        if (tokens.accept("readonly") || tokens.accept("unique") || tokens.accept("abstract") || tokens.accept("-")) {
            return postfixed(tokens);
        }
        if (tokens.accept("keyof") || tokens.accept("typeof") || tokens.accept("infer")) {
            new DesignTypes(_ -> OBJECT).postfixed(tokens);
            return OBJECT;
        }
        if (tokens.accept("new") || tokens.at("<") || tokens.at("(")) {
            return functionOrGroup(tokens);
        }
        Lexer.Token first = tokens.peek();
        if (first.isWord()) {
            return named(tokens);
        }
        tokens.skipGroup();
        if (first.kind() == Lexer.Kind.NUMBER) {
            if (tokens.accept(".")) {
                tokens.take();
            }
            return first.text().endsWith("n") ? "BigInt" : "Number";
        }
        return first.kind() == Lexer.Kind.PUNCTUATION ? (first.is("[") ? "Array" : OBJECT) : "String";
    }

    private String functionOrGroup(Tokens tokens) {
        tokens.skipAngles();
        Tokens inside = tokens.copy();
        tokens.skipGroup();
        if (tokens.accept("=>")) {
            new DesignTypes(_ -> OBJECT).read(tokens);
            return "Function";
        }
        inside.take();
        return read(inside);
    }

    private String named(Tokens tokens) {
        StringBuilder name = new StringBuilder(tokens.take().text());
        boolean isImportType = name.toString().equals("import");
        if (isImportType) {
            tokens.skipGroup();
        }
        while (tokens.accept(".")) {
            name.append('.').append(tokens.take().text());
        }
        tokens.skipAngles();
        String keyword = KEYWORDS.get(name.toString());
        return isImportType ? OBJECT : keyword != null ? keyword : references.apply(name.toString());
    }
}
