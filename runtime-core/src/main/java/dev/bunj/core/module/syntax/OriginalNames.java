package dev.bunj.core.module.syntax;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Undoes esbuild's renaming of functions and classes. It numbers any name that shadows another, which would change
 * {@code .name}; its own remedy wraps every function in a helper call, which is slow and breaks {@code toString}.
 */
public final class OriginalNames {
    private OriginalNames() {}

    /** Pads each restored name with spaces, so that the source map still holds. */
    public static String restore(String code, String source, Collection<String> renamed) {
        List<Lexer.Token> all = Lexer.tokenize(code);
        List<Lexer.Token> sourceTokens = Lexer.tokenize(source);
        Set<String> sourceWords = new HashSet<>();
        Set<String> originals = new HashSet<>(renamed);
        for (int i = 1; i < sourceTokens.size(); i++) {
            sourceWords.add(sourceTokens.get(i - 1).text());
            // Code generated for these refers to them from scopes where the user's own name may be hidden.
            if (Set.of("enum", "namespace", "module")
                    .contains(sourceTokens.get(i - 1).text())) {
                originals.remove(sourceTokens.get(i).text());
            }
        }
        originals.removeIf(name -> name.startsWith("_") || name.startsWith("jsx") || name.equals("Fragment"));

        Map<String, String> restorable = new HashMap<>();
        Set<String> hoistedFromBlock = new HashSet<>();
        for (int i = 0; i < all.size(); i++) {
            Tokens tokens = new Tokens(all, i);
            String word = tokens.peek().text();
            String original =
                    tokens.peek().isWord() && !sourceWords.contains(word) ? originalOf(word, originals) : null;
            if (original != null && namesFunction(tokens)) {
                restorable.put(word, original);
            } else if (original != null
                    && tokens.peek(-1).is("=")
                    && tokens.peek(-2).is(original)) {
                hoistedFromBlock.add(word);
            }
        }
        restorable.keySet().removeAll(hoistedFromBlock);

        Edits edits = new Edits();
        for (Lexer.Token token : all) {
            String original = token.isWord() ? restorable.get(token.text()) : null;
            if (original != null) {
                edits.replace(
                        token.start(),
                        token.end(),
                        original + " ".repeat(token.text().length() - original.length()));
            }
        }
        return edits.applyTo(code);
    }

    /** Whether esbuild gave a class a name of its own making, as it does when it moves members out of the class. */
    public static boolean hasGeneratedClassName(String code, String source) {
        Matcher name = Pattern.compile("= class (_[\\w$]+)").matcher(code);
        while (name.find()) {
            if (!source.contains("class " + name.group(1))) {
                return true;
            }
        }
        return false;
    }

    /** The one original that a word is a numbered form of, or null. */
    private static String originalOf(String word, Set<String> originals) {
        String found = null;
        for (int end = word.length() - 1; end > 0 && Character.isDigit(word.charAt(end)); end--) {
            if (originals.contains(word.substring(0, end))) {
                if (found != null) {
                    return null;
                }
                found = word.substring(0, end);
            }
        }
        return found;
    }

    private static boolean namesFunction(Tokens tokens) {
        if (tokens.peek(-1).is("function")
                || tokens.peek(-1).is("class")
                || (tokens.peek(-1).is("*") && tokens.peek(-2).is("function"))) {
            return true;
        }
        tokens.take();
        if (!tokens.accept("=")) {
            return false;
        }
        tokens.accept("async");
        if (tokens.at("function") || tokens.at("class")) {
            return true;
        }
        tokens.skipGroup();
        return tokens.at("=>");
    }
}
