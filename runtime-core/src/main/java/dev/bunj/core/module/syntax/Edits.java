package dev.bunj.core.module.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Replacements in a text, all given by their positions in the original. */
final class Edits {
    private record Edit(int start, int end, String text) {}

    private final List<Edit> edits = new ArrayList<>();

    void insert(int at, String text) {
        replace(at, at, text);
    }

    void replace(int start, int end, String text) {
        edits.add(new Edit(start, end, text));
    }

    /** Pads the text with what it leaves of the original's spaces and lines, so that later positions stay put. */
    void overwrite(String original, int start, int end, String text) {
        String blank = original.substring(start, end).replaceAll("[^\n]", " ");
        int firstLine = blank.contains("\n") ? blank.indexOf('\n') : blank.length();
        replace(start, end, text + blank.substring(Math.min(text.length(), firstLine)));
    }

    boolean isEmpty() {
        return edits.isEmpty();
    }

    String applyTo(String original) {
        edits.sort(Comparator.comparingInt(Edit::start));
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (Edit edit : edits) {
            out.append(original, done, edit.start()).append(edit.text());
            done = edit.end();
        }
        return out.append(original, done, original.length()).toString();
    }
}
