package dev.bunj.bun.glob;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Reads a pattern. A bracket without a partner is an ordinary character, so every text is a pattern. */
final class GlobParser {
    private final String text;
    private final boolean startsName;
    private final boolean endsName;
    private int at;

    private GlobParser(String text, boolean startsName, boolean endsName) {
        this.text = text;
        this.startsName = startsName;
        this.endsName = endsName;
    }

    static Piece parse(String text) {
        return new GlobParser(text, true, true).all();
    }

    private Piece all() {
        List<Piece> pieces = new ArrayList<>();
        while (at < text.length()) {
            pieces.add(next());
        }
        return Piece.sequence(pieces);
    }

    private Piece next() {
        char c = text.charAt(at);
        Group group = "?*+@!".indexOf(c) >= 0 && text.startsWith("(", at + 1) ? Group.at(text, at + 1, true) : null;
        if (group != null) {
            return extended(c, choices(group));
        }
        group = c == '{' ? Group.at(text, at, true) : null;
        if (group != null) {
            Piece choices = choices(group);
            return group.range() == null ? choices : Piece.within(group.range());
        }
        if (c == '[' && Group.endOfClass(text, at) > 0) {
            return characterClass(Group.endOfClass(text, at));
        }
        if (c == '*') {
            return stars();
        }
        int literal = literal();
        return Piece.character(c == '?' ? found -> found != '/' : found -> found == literal);
    }

    private static Piece extended(char kind, Piece choices) {
        return switch (kind) {
            case '?' -> Piece.optional(choices);
            case '*' -> Piece.optional(Piece.repeated(choices));
            case '+' -> Piece.repeated(choices);
            case '!' -> Piece.except(choices);
            default -> choices;
        };
    }

    private Piece choices(Group group) {
        boolean first = isAtStartOfName();
        at = group.end();
        List<Piece> choices = new ArrayList<>();
        for (String choice : group.choices()) {
            choices.add(new GlobParser(choice, first, isAtEndOfName()).all());
        }
        return Piece.anyOf(choices);
    }

    private Piece stars() {
        boolean first = isAtStartOfName();
        boolean doubled = text.startsWith("**", at) && !text.startsWith("**(", at);
        at += doubled ? 2 : 1;
        if (!first || !doubled || !isAtEndOfName()) {
            return Piece.star();
        }
        if (at == text.length()) {
            return Piece.globstar(false);
        }
        at++;
        // A name must follow, unless the pattern ends here.
        boolean lastIsStar = at == text.length() - 1 && text.charAt(at) == '*';
        return lastIsStar ? Piece.sequence(List.of(Piece.globstar(true), Piece.notAtEnd())) : Piece.globstar(true);
    }

    private Piece characterClass(int end) {
        boolean negated = "!^".indexOf(text.charAt(++at)) >= 0;
        at += negated ? 1 : 0;
        BitSet members = new BitSet();
        while (at < end) {
            int low = literal();
            int high = low;
            if (at + 1 < end && text.charAt(at) == '-') {
                at++;
                high = literal();
            }
            members.set(low, Math.max(low, high + 1));
        }
        at = end + 1;
        return Piece.character(found -> members.get(found) != negated);
    }

    private int literal() {
        boolean escaped = text.charAt(at) == '\\' && at + 1 < text.length();
        at += escaped ? 1 : 0;
        int character = text.codePointAt(at);
        at += Character.charCount(character);
        int control = escaped ? "bnrt".indexOf(character) : -1;
        return control < 0 ? character : "\b\n\r\t".charAt(control);
    }

    private boolean isAtStartOfName() {
        return at == 0 ? startsName : text.charAt(at - 1) == '/';
    }

    private boolean isAtEndOfName() {
        return at == text.length() ? endsName : text.charAt(at) == '/';
    }
}
