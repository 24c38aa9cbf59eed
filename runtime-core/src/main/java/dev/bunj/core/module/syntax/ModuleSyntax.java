package dev.bunj.core.module.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The signs in JavaScript of which module format it is written in. */
public final class ModuleSyntax {
    /** The names from CommonJS that Bun also gives an ES module. */
    public static final List<String> COMMON_JS_NAMES = List.of("require", "__filename", "__dirname", "module");

    private static final List<String> DECLARING = List.of("const", "let", "var", "function", "class", "as", "import");

    private final Set<String> used = new HashSet<>();
    private final Set<String> declared = new HashSet<>();
    private boolean hasImport;
    private boolean needsEsModule;
    private boolean assignsExports;
    private boolean comparesMain;
    private boolean topLevelThis;
    private boolean useStrict;
    private boolean hasDecorators;

    private ModuleSyntax() {}

    public static ModuleSyntax of(String code) {
        ModuleSyntax syntax = new ModuleSyntax();
        Lexer lexer = new Lexer(code);
        Lexer.Kind kind = lexer.next();
        syntax.useStrict = lexer.is("\"use strict\"") || lexer.is("'use strict'");
        boolean afterDot = false;
        boolean afterDeclaration = false;
        for (; kind != Lexer.Kind.END; kind = lexer.next()) {
            boolean isName = kind == Lexer.Kind.WORD && !afterDot;
            if (isName) {
                syntax.noteWord(lexer, afterDeclaration);
            }
            afterDot = kind == Lexer.Kind.PUNCTUATION && lexer.is(".");
            afterDeclaration = isName && lexer.depth() == 0 && isDeclaring(lexer);
            syntax.hasDecorators |= kind == Lexer.Kind.PUNCTUATION && lexer.firstCharacter() == '@';
        }
        return syntax;
    }

    private static boolean isDeclaring(Lexer lexer) {
        for (String keyword : DECLARING) {
            if (lexer.is(keyword)) {
                return true;
            }
        }
        return false;
    }

    private void noteWord(Lexer lexer, boolean isDeclared) {
        boolean top = lexer.depth() == 0;
        switch (lexer.firstCharacter()) {
            case 'i' -> {
                if (lexer.is("import") && !lexer.isFollowedBy("(") && !lexer.isFollowedBy(":")) {
                    needsEsModule |= lexer.isFollowedBy(".meta");
                    hasImport |= top && !lexer.isFollowedBy(".");
                }
            }
            case 't' -> topLevelThis |= top && lexer.is("this");
            case 'e', 'm', 'r', '_' -> {
                needsEsModule |= top && lexer.is("export");
                if (lexer.is("exports")
                        || lexer.is("module")
                        || lexer.is("require")
                        || lexer.is("__dirname")
                        || lexer.is("__filename")) {
                    noteCommonJsName(lexer, isDeclared);
                }
            }
            default -> {}
        }
    }

    private void noteCommonJsName(Lexer lexer, boolean isDeclared) {
        // A top-level `var exports = module.exports` is still CommonJS, so a declaration counts as a use too.
        used.add(lexer.text());
        if (isDeclared) {
            declared.add(lexer.text());
        }
        comparesMain |= lexer.is("require") && lexer.isFollowedBy(".main");
        assignsExports |= lexer.depth() == 0
                && ((lexer.is("module") && lexer.isFollowedBy(".exports"))
                        || (lexer.is("exports") && lexer.isFollowedBy(".")));
    }

    public boolean isEsModule() {
        return hasImport || needsEsModule;
    }

    /** Import statements together with {@code module.exports}, which only a conversion to CommonJS can serve. */
    public boolean mixesFormats() {
        return hasImport
                && !needsEsModule
                && assignsExports
                && !declared.contains("module")
                && !declared.contains("exports");
    }

    public boolean usesExports() {
        return topLevelThis
                || (used.contains("module") && !declared.contains("module"))
                || (used.contains("exports") && !declared.contains("exports"));
    }

    /** What makes a file CommonJS when neither its extension nor its package says which it is. */
    public boolean hintsAtCommonJs() {
        return useStrict || !used.isEmpty();
    }

    public boolean hasDecorators() {
        return hasDecorators;
    }

    /** Those of {@link #COMMON_JS_NAMES} that the code needs if it is run as an ES module. */
    public List<String> commonJsNames() {
        List<String> names = new ArrayList<>();
        for (String name : COMMON_JS_NAMES) {
            // Bundles test `typeof module` to find their format, so it exists only for `require.main === module`.
            if (used.contains(name) && !declared.contains(name) && (comparesMain || !name.equals("module"))) {
                names.add(name);
            }
        }
        return names;
    }
}
