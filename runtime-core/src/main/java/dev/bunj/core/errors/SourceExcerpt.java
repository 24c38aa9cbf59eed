package dev.bunj.core.errors;

import java.util.List;

/** Numbered lines of source with a caret beneath the last. */
public final class SourceExcerpt {
    private static final int LINES_BEFORE = 5;
    private static final int WIDEST_LINE = 160;

    private SourceExcerpt() {}

    /** Empty if the source has no such line. The line and column count from 1. */
    public static String of(String source, int line, int column) {
        int first = Math.max(1, line - LINES_BEFORE);
        List<String> lines = source.lines()
                .skip(first - 1L)
                .limit(Math.max(0, line - first + 1L))
                .toList();
        return lines.isEmpty() || lines.size() <= line - first ? "" : format(lines, line, column);
    }

    static String format(List<String> lines, int lastLine, int column) {
        StringBuilder out = new StringBuilder();
        int gutter = Integer.toString(lastLine).length();
        // A minified line is cut to a window round the caret.
        int shift = column > WIDEST_LINE ? column - WIDEST_LINE / 2 : 0;
        String shown = "";
        for (int i = 0; i < lines.size(); i++) {
            String text = lines.get(i);
            int from = i == lines.size() - 1 ? Math.min(shift, text.length()) : 0;
            shown = text.substring(from, Math.min(text.length(), from + WIDEST_LINE));
            String number = Integer.toString(lastLine - lines.size() + 1 + i);
            out.repeat(' ', gutter - number.length())
                    .append(number)
                    .append(" | ")
                    .append(shown)
                    .append('\n');
        }
        out.repeat(' ', gutter + 3);
        for (int i = 0; i < Math.min(column - 1 - shift, shown.length()); i++) {
            out.append(shown.charAt(i) == '\t' ? '\t' : ' ');
        }
        return out.append("^\n").toString();
    }
}
