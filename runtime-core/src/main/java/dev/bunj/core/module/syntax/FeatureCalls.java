package dev.bunj.core.module.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks the calls of {@code feature()} from {@code bun:bundle}, whose argument a bundler must be able to read. */
public final class FeatureCalls {
    private FeatureCalls() {}

    /**
     * The offset of the first call without a string literal, or -1. The code must be esbuild's output, in which a
     * local variable never has the name of an import.
     */
    public static int firstInvalid(String code) {
        List<Lexer.Token> all = Lexer.tokenize(code);
        Set<String> aliases = new HashSet<>();
        for (ImportedName name : ImportedName.findAll(all)) {
            if (name.specifier().equals("\"bun:bundle\"") && name.exported().equals("feature")) {
                aliases.add(name.local());
            }
        }
        for (int i = 0; i < all.size(); i++) {
            Tokens tokens = new Tokens(all, i + 1);
            if (all.get(i).isWord()
                    && aliases.contains(all.get(i).text())
                    && !tokens.peek(-2).is(".")
                    && tokens.at("(")) {
                Lexer.Token argument = tokens.peek(1);
                boolean literal = (argument.kind() == Lexer.Kind.STRING || argument.kind() == Lexer.Kind.TEMPLATE)
                        && tokens.peek(2).is(")");
                tokens.skipGroup();
                boolean isMethodDefinition = tokens.at("{");
                if (!literal && !isMethodDefinition) {
                    return argument.start();
                }
            }
        }
        return -1;
    }
}
