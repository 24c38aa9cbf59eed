package dev.bunj.core.module.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * TypeScript's {@code emitDecoratorMetadata}, which esbuild lacks. It adds one more decorator to each decorated
 * member, placed so that it runs first, and adds no line before the end of the file.
 */
public final class DecoratorMetadata {
    private static final Set<String> MODIFIERS = Set.of(
            "public",
            "private",
            "protected",
            "static",
            "readonly",
            "abstract",
            "override",
            "declare",
            "accessor",
            "async",
            "get",
            "set");
    private static final Set<String> CONTINUES_EXPRESSION =
            Set.of("in", "instanceof", "as", "satisfies", "new", "typeof", "await", "void");

    /** A name may turn out to be an interface, an enum, or a class that an import cycle has not defined yet. */
    private static final String HELPERS = """

            function __designType(get: () => any) {
              let value;
              try { value = get(); } catch { return Object; }
              if (typeof value === "function") return value;
              const kinds = new Set(Object.values(value ?? {}).map(member => typeof member));
              return kinds.has("number") ? Number : kinds.size === 1 && kinds.has("string") ? String : Object;
            }
            function __designMetadata(entries: Record<string, unknown>) {
              return (target: object, key?: unknown) => {
                for (const name in entries) (Reflect as any).metadata?.("design:" + name, entries[name])(target, typeof key === "object" ? undefined : key);
              };
            }
            """;

    private final List<Lexer.Token> all;
    private final Edits edits = new Edits();
    private final DesignTypes types = new DesignTypes(this::reference);
    private final Map<String, ImportedName> imports = new HashMap<>();
    private final Map<String, String> namespaces = new HashMap<>();
    private final Set<String> localTypes = new HashSet<>();

    /** {@code lastDecoratorEnd} is -1 if no parameter is decorated. */
    private record Parameters(List<Tokens> annotations, int lastDecoratorEnd) {}

    private DecoratorMetadata(String source) {
        all = Lexer.tokenize(source);
    }

    public static String addTo(String source) {
        DecoratorMetadata metadata = new DecoratorMetadata(source);
        metadata.findNames();
        metadata.findClasses();
        return metadata.edits.isEmpty() ? source : metadata.edits.applyTo(source) + HELPERS;
    }

    private void findNames() {
        ImportedName.findAll(all).forEach(name -> imports.put(name.local(), name));
        Set<String> values = new HashSet<>();
        for (int i = 1; i < all.size(); i++) {
            Lexer.Token keyword = all.get(i - 1);
            if (keyword.is("interface") || keyword.is("type")) {
                localTypes.add(all.get(i).text());
            } else if (keyword.is("class") || keyword.is("const") || keyword.is("enum")) {
                values.add(all.get(i).text());
            }
        }
        localTypes.removeAll(values);
    }

    private void findClasses() {
        Map<Integer, Integer> decoratorEnds = new HashMap<>();
        for (int i = 0; i < all.size(); i++) {
            Tokens tokens = new Tokens(all, i);
            if (tokens.at("@")) {
                int end = skipDecorators(tokens);
                while (tokens.at("export") || tokens.at("default") || tokens.at("abstract")) {
                    tokens.take();
                }
                decoratorEnds.put(tokens.peek().start(), end);
            } else if (tokens.at("class")
                    && !tokens.peek(-1).is(".")
                    && (tokens.peek(1).isWord() || tokens.peek(1).is("{"))) {
                readClass(tokens, decoratorEnds.getOrDefault(tokens.peek().start(), -1));
            }
        }
    }

    private void readClass(Tokens tokens, int classDecoratorEnd) {
        while (!tokens.atEnd() && !tokens.accept("{")) {
            if (tokens.at("<")) {
                tokens.skipAngles();
            } else {
                tokens.skipGroup();
            }
        }
        while (!tokens.atEnd() && !tokens.at("}")) {
            if (!tokens.accept(";")) {
                readMember(tokens, classDecoratorEnd);
            }
        }
    }

    private void readMember(Tokens tokens, int classDecoratorEnd) {
        int decoratorEnd = skipDecorators(tokens);
        Set<String> modifiers = readModifiers(tokens);
        boolean isConstructor = tokens.at("constructor");
        boolean isStaticBlock = tokens.at("{");
        tokens.skipGroup();
        if (isStaticBlock) {
            return;
        }
        if (tokens.at("?") || tokens.at("!")) {
            tokens.take();
        }
        tokens.skipAngles();
        Parameters parameters = tokens.at("(") ? readParameters(tokens) : null;
        Tokens annotation = skipAnnotation(tokens);
        if (parameters == null) {
            skipInitializer(tokens);
            emit(decoratorEnd, () -> "type:" + typeOf(annotation, DesignTypes.OBJECT));
            return;
        }
        if (!tokens.at("{") && !modifiers.contains("abstract")) {
            return;
        }
        if (tokens.at("{")) {
            tokens.skipGroup();
        }
        // Parameter decorators are applied before those of their member, and later ones before earlier ones.
        int at = parameters.lastDecoratorEnd() >= 0
                ? parameters.lastDecoratorEnd()
                : isConstructor ? classDecoratorEnd : decoratorEnd;
        emit(at, () -> describeMethod(isConstructor, modifiers, parameters, annotation));
    }

    private String describeMethod(boolean isConstructor, Set<String> modifiers, Parameters parameters, Tokens result) {
        List<String> parameterTypes = parameters.annotations().stream()
                .map(type -> typeOf(type, DesignTypes.OBJECT))
                .toList();
        String list = "paramtypes:[" + String.join(",", parameterTypes) + "]";
        if (isConstructor) {
            return list;
        }
        if (modifiers.contains("get") || modifiers.contains("set")) {
            return list + ",type:"
                    + (parameterTypes.isEmpty() ? typeOf(result, DesignTypes.OBJECT) : parameterTypes.getFirst());
        }
        return "returntype:" + typeOf(result, modifiers.contains("async") ? "Promise" : DesignTypes.NOTHING) + ","
                + list + ",type:Function";
    }

    private void emit(int at, Supplier<String> entries) {
        if (at >= 0) {
            edits.insert(at, " @__designMetadata({" + entries.get() + "})");
        }
    }

    private String typeOf(Tokens annotation, String whenAbsent) {
        return annotation == null ? whenAbsent : types.read(annotation);
    }

    private Parameters readParameters(Tokens outer) {
        Tokens tokens = outer.copy();
        outer.skipGroup();
        tokens.take();
        List<Tokens> annotations = new ArrayList<>();
        int lastDecoratorEnd = -1;
        while (!tokens.atEnd() && !tokens.at(")")) {
            lastDecoratorEnd = Math.max(lastDecoratorEnd, skipDecorators(tokens));
            readModifiers(tokens);
            boolean isRest = tokens.accept("...");
            boolean isThis = tokens.at("this");
            tokens.skipGroup();
            tokens.accept("?");
            Tokens annotation = skipAnnotation(tokens);
            if (!isThis) {
                annotations.add(isRest ? null : annotation);
            }
            while (!tokens.atEnd() && !tokens.at(")") && !tokens.accept(",")) {
                skipExpressionPart(tokens);
            }
        }
        return new Parameters(annotations, lastDecoratorEnd);
    }

    /** Returns the position of the type, or null if there is no annotation. */
    private static Tokens skipAnnotation(Tokens tokens) {
        if (!tokens.accept(":")) {
            return null;
        }
        Tokens annotation = tokens.copy();
        new DesignTypes(_ -> DesignTypes.OBJECT).read(tokens);
        return annotation;
    }

    private static void skipInitializer(Tokens tokens) {
        if (!tokens.accept("=")) {
            return;
        }
        do {
            skipExpressionPart(tokens);
        } while (!tokens.atEnd() && !tokens.at(";") && !tokens.at("}") && !startsMember(tokens));
    }

    private static void skipExpressionPart(Tokens tokens) {
        boolean hasTypeArguments = tokens.at("new") && tokens.peek(2).is("<");
        tokens.skipGroup();
        if (hasTypeArguments) {
            tokens.take();
            tokens.skipAngles();
        }
    }

    /** Whether a line break ends a field that has no semicolon. */
    private static boolean startsMember(Tokens tokens) {
        Lexer.Token last = tokens.peek(-1);
        Lexer.Token next = tokens.peek();
        boolean ended = last.kind() == Lexer.Kind.PUNCTUATION
                ? ")]}".contains(last.text())
                : !CONTINUES_EXPRESSION.contains(last.text());
        return next.is("@")
                || (next.startsLine()
                        && ended
                        && next.kind() != Lexer.Kind.PUNCTUATION
                        && !CONTINUES_EXPRESSION.contains(next.text()));
    }

    private static Set<String> readModifiers(Tokens tokens) {
        Set<String> modifiers = new HashSet<>();
        while (tokens.at("*")
                || (MODIFIERS.contains(tokens.peek().text())
                        && (tokens.peek(1).kind() != Lexer.Kind.PUNCTUATION
                                || "[{*...".contains(tokens.peek(1).text())))) {
            modifiers.add(tokens.take().text());
        }
        return modifiers;
    }

    /** Returns the offset at which the last decorator ends, or -1 if there is none. */
    private static int skipDecorators(Tokens tokens) {
        int end = -1;
        while (tokens.accept("@")) {
            tokens.skipGroup();
            while (tokens.at(".") || tokens.at("(") || tokens.at("<")) {
                tokens.accept(".");
                tokens.skipAngles();
                tokens.skipGroup();
            }
            end = tokens.peek(-1).end();
        }
        return end;
    }

    private String reference(String name) {
        String root = name.indexOf('.') < 0 ? name : name.substring(0, name.indexOf('.'));
        ImportedName imported = imports.get(root);
        if (imported == null ? localTypes.contains(root) : imported.typeOnly()) {
            return DesignTypes.OBJECT;
        }
        if (imported == null || imported.exported().equals("*")) {
            return "__designType(()=>" + name + ")";
        }
        // Through the namespace, because importing an interface by name would fail to link.
        String namespace = namespaces.computeIfAbsent(imported.specifier(), specifier -> {
            String alias = "__designImport" + imported.statementEnd();
            edits.insert(imported.statementEnd(), ";import * as " + alias + " from " + specifier);
            return alias;
        });
        return "__designType(()=>" + namespace + "." + imported.exported() + name.substring(root.length()) + ")";
    }
}
