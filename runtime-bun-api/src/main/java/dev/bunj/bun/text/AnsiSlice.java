package dev.bunj.bun.text;

import java.util.List;

/** Cuts styled text by columns. A wide character belongs to the slice in which it starts. */
final class AnsiSlice {
    private AnsiSlice() {}

    /** A negative column counts from the end. The ellipsis takes the place of text at each edge that cuts any. */
    static String slice(String text, double from, double to, String ellipsis, Columns columns) {
        if (from == 0 && to == Double.POSITIVE_INFINITY) {
            return text;
        }
        List<Columns.Cell> cells = columns.cells(text);
        int total = Columns.of(cells);
        int start = (int) Math.clamp(from < 0 ? total + from : from, 0, total);
        int end = (int) Math.clamp(to < 0 ? total + to : to, 0, total);
        if (start >= end) {
            return "";
        }
        int room = Columns.of(columns.cells(ellipsis));
        if ((start > 0 || end < total) && room >= end - start) {
            return ellipsis;
        }
        String before = start > 0 ? ellipsis : "";
        start += start > 0 ? room : 0;
        String after = end < total && room < end - start ? ellipsis : "";
        return cut(cells, start, end == total ? Integer.MAX_VALUE : after.isEmpty() ? end : end - room, before, after);
    }

    private static String cut(List<Columns.Cell> cells, int start, int end, String before, String after) {
        ActiveStyles styles = new ActiveStyles();
        StringBuilder out = new StringBuilder();
        int column = 0;
        for (Columns.Cell cell : cells) {
            if (column >= end && !(cell.isEscape() && after.isEmpty() && new ActiveStyles().apply(cell.text()))) {
                break;
            }
            if (cell.isEscape()) {
                styles.apply(cell.text());
            } else if (out.isEmpty() && column >= start) {
                out.append(styles.opening()).append(before).append(cell.text());
                column += cell.width();
                continue;
            }
            out.append(out.isEmpty() ? "" : cell.text());
            column += cell.width();
        }
        return out.isEmpty() ? before + after : out + styles.closing(after);
    }
}
