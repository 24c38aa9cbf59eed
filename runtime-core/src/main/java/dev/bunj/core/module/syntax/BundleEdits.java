package dev.bunj.core.module.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the bundler finds and replaces in esbuild's output for one file. */
public final class BundleEdits {
    /** With an index after it, what esbuild is told to put in place of each global name whose calls are dropped. */
    public static final String DROP_MARK = "__bunj_drop_";

    private static final List<String> MAIN_CHECKS = List.of(
            "import.meta.main",
            "require.main===module",
            "require.main==module",
            "module===require.main",
            "require.main!==module",
            "require.main!=module",
            "module!==require.main");
    private static final int MOST_TOKENS_OF_A_CHECK = 7;

    private BundleEdits() {}

    /** Replaces each way of asking whether the module is the program's entry. */
    public static String replaceMainChecks(String code, String answer) {
        List<Lexer.Token> all = Lexer.tokenize(code);
        Edits edits = new Edits();
        for (int i = 0; i < all.size(); i++) {
            Tokens tokens = new Tokens(all, i);
            if (!(tokens.at("import") || tokens.at("require") || tokens.at("module")) || followsDot(all, i)) {
                continue;
            }
            StringBuilder text = new StringBuilder();
            for (int count = 0; count < MOST_TOKENS_OF_A_CHECK; count++) {
                Lexer.Token last = tokens.take();
                text.append(last.text());
                if (MAIN_CHECKS.contains(text.toString()) && !tokens.at(".") && !tokens.at("?.")) {
                    edits.overwrite(
                            code, all.get(i).start(), last.end(), text.indexOf("!") < 0 ? answer : "!" + answer);
                    i += count;
                    break;
                }
            }
        }
        return edits.applyTo(code);
    }

    private static boolean followsDot(List<Lexer.Token> all, int index) {
        return index > 0 && (all.get(index - 1).is(".") || all.get(index - 1).is("?."));
    }

    /** Removes each call of a marked name or of its members, arguments and all. Any other use gets its name back. */
    public static String dropCalls(String code, List<String> names) {
        List<Lexer.Token> all = Lexer.tokenize(code);
        Edits edits = new Edits();
        int done = 0;
        for (int i = 0; i < all.size(); i++) {
            Lexer.Token mark = all.get(i);
            if (mark.start() < done || !mark.isWord() || !mark.text().startsWith(DROP_MARK)) {
                continue;
            }
            Tokens tokens = new Tokens(all, i + 1);
            while (tokens.accept(".")) {
                tokens.take();
            }
            if (tokens.at("(") && !(i > 0 && all.get(i - 1).is("new"))) {
                tokens.skipGroup();
                done = tokens.peek(-1).end();
                edits.overwrite(code, mark.start(), done, "(void 0)");
            } else {
                edits.overwrite(
                        code,
                        mark.start(),
                        mark.end(),
                        names.get(Integer.parseInt(mark.text().substring(DROP_MARK.length()))));
            }
        }
        return edits.applyTo(code);
    }

    /** The {@code kind} and the quoted {@code path} of each import whose specifier is a literal. */
    public static List<Map<String, String>> findImports(String code) {
        List<Lexer.Token> all = Lexer.tokenize(code);
        List<Map<String, String>> imports = new ArrayList<>();
        for (int i = 1; i < all.size(); i++) {
            String kind = all.get(i).kind() == Lexer.Kind.STRING ? kindOfImport(all, i) : null;
            if (kind != null) {
                imports.add(Map.of("kind", kind, "path", all.get(i).text()));
            }
        }
        return imports;
    }

    private static String kindOfImport(List<Lexer.Token> all, int string) {
        Tokens tokens = new Tokens(all, string);
        if (tokens.peek(-1).is("from") || tokens.peek(-1).is("import")) {
            return "import-statement";
        } else if (!tokens.peek(-1).is("(")
                || !(tokens.peek(1).is(")") || tokens.peek(1).is(","))) {
            return null;
        } else if (followsDot(all, string - 2)) {
            return tokens.peek(-2).is("resolve") && tokens.peek(-4).is("require") ? "require-resolve" : null;
        }
        return tokens.peek(-2).is("import") ? "dynamic-import" : tokens.peek(-2).is("require") ? "require-call" : null;
    }
}
