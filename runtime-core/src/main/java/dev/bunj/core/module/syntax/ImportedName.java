package dev.bunj.core.module.syntax;

import java.util.ArrayList;
import java.util.List;

/**
 * A name that an import statement binds.
 *
 * @param exported the name in the other module: "default", or "*" for its namespace
 * @param specifier the specifier as written, with its quotes
 * @param statementEnd the offset just after the specifier
 */
record ImportedName(String local, String exported, String specifier, boolean typeOnly, int statementEnd) {
    static List<ImportedName> findAll(List<Lexer.Token> all) {
        List<ImportedName> names = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Tokens tokens = new Tokens(all, i + 1);
            if (all.get(i).is("import")
                    && !tokens.peek(-2).is(".")
                    && (tokens.peek().isWord() || tokens.at("{") || tokens.at("*"))) {
                readStatement(tokens, names);
            }
        }
        return names;
    }

    private static void readStatement(Tokens tokens, List<ImportedName> into) {
        boolean allTypes = !tokens.peek(1).is("from") && !tokens.peek(1).is(",") && tokens.accept("type");
        List<ImportedName> names = new ArrayList<>();
        boolean inBraces = false;
        while (inBraces || !(tokens.at("from") && tokens.peek(1).kind() == Lexer.Kind.STRING)) {
            if (tokens.atEnd() || tokens.at(";") || tokens.at("=")) {
                return;
            }
            if (tokens.at("{") || tokens.at("}")) {
                inBraces = tokens.take().is("{");
            } else if (!tokens.accept(",")) {
                boolean isType =
                        inBraces && tokens.peek(1).isWord() && !tokens.peek(1).is("as") && tokens.accept("type");
                String first = tokens.take().text();
                String local = tokens.accept("as") ? tokens.take().text() : first;
                names.add(new ImportedName(
                        local, inBraces || first.equals("*") ? first : "default", null, allTypes || isType, 0));
            }
        }
        Lexer.Token specifier = tokens.peek(1);
        names.forEach(name -> into.add(
                new ImportedName(name.local, name.exported, specifier.text(), name.typeOnly, specifier.end())));
    }
}
