package dev.bunj.core.module.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The calls of {@code feature()} from {@code bun:bundle}, whose argument a bundler must be able to read. The code must
 * be esbuild's output, in which a local variable never has the name of an import.
 */
public final class FeatureCalls {
    private FeatureCalls() {}

    private record Call(int start, int end, Lexer.Token argument, boolean isLiteral) {}

    /** The offset of the first call without a string literal, or -1. */
    public static int firstInvalid(String code) {
        for (Call call : findAll(code)) {
            if (!call.isLiteral()) {
                return call.argument().start();
            }
        }
        return -1;
    }

    /** Replaces each call with true or false. They must all be valid. */
    public static String evaluate(String code, Set<String> enabled) {
        Edits edits = new Edits();
        for (Call call : findAll(code)) {
            String literal = call.argument().text();
            boolean isEnabled = enabled.contains(literal.substring(1, literal.length() - 1));
            edits.overwrite(code, call.start(), call.end(), Boolean.toString(isEnabled));
        }
        return edits.applyTo(code);
    }

    private static List<Call> findAll(String code) {
        List<Lexer.Token> all = Lexer.tokenize(code);
        Set<String> aliases = new HashSet<>();
        for (ImportedName name : ImportedName.findAll(all)) {
            if (name.specifier().equals("\"bun:bundle\"") && name.exported().equals("feature")) {
                aliases.add(name.local());
            }
        }
        List<Call> calls = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Tokens tokens = new Tokens(all, i + 1);
            if (all.get(i).isWord()
                    && aliases.contains(all.get(i).text())
                    && !tokens.peek(-2).is(".")
                    && !tokens.peek(-2).is("?.")
                    && tokens.at("(")) {
                Lexer.Token argument = tokens.peek(1);
                boolean literal = (argument.kind() == Lexer.Kind.STRING || argument.kind() == Lexer.Kind.TEMPLATE)
                        && tokens.peek(2).is(")");
                tokens.skipGroup();
                boolean isMethodDefinition = tokens.at("{");
                if (!isMethodDefinition) {
                    calls.add(new Call(all.get(i).start(), tokens.peek(-1).end(), argument, literal));
                }
            }
        }
        return calls;
    }
}
