package dev.bunj.bun.text;

import dev.bunj.bun.text.Columns.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Breaks styled text into rows. Styles end before each break and start again after it. */
final class AnsiWrap {
    private static final Cell SPACE = new Cell(" ", 1, false);

    /** With {@code hard}, a word that is longer than a row is broken. Without {@code wordWrap}, any word is. */
    record Options(int limit, boolean hard, boolean wordWrap, boolean trim) {}

    private final Options options;
    private final List<List<Cell>> rows = new ArrayList<>();
    private int used;

    private AnsiWrap(Options options) {
        this.options = options;
    }

    static String wrap(String text, Options options, Columns columns) {
        StringJoiner out = new StringJoiner("\n");
        for (String line : text.split("\r?\n", -1)) {
            out.add(new AnsiWrap(options).line(columns.cells(line)));
        }
        return out.toString();
    }

    private String line(List<Cell> cells) {
        startRow();
        for (int start = 0, end = 0; end <= cells.size(); end++) {
            if (end == cells.size() || cells.get(end).equals(SPACE)) {
                if (start > 0) {
                    space();
                }
                word(cells.subList(start, end));
                start = end + 1;
            }
        }
        return render();
    }

    private void space() {
        if (used >= options.limit && !(options.wordWrap && options.trim)) {
            startRow();
        }
        if (used > 0 || !options.trim) {
            add(SPACE);
        }
    }

    private void word(List<Cell> word) {
        int limit = options.limit;
        int width = Columns.of(word);
        boolean overflows = width > 0 && used + width > limit;
        boolean broken = overflows && (!options.wordWrap || (options.hard && width > limit));
        // A word that is broken anyway starts here, unless a fresh row would save a break.
        boolean savesBreak =
                options.hard && width > limit && (width - 1) / limit < 1 + (width - (limit - used) - 1) / limit;
        if (overflows && used > 0 && (!broken || savesBreak)) {
            startRow();
        }
        for (Cell cell : word) {
            if (broken && used > 0 && cell.width() > 0 && used + cell.width() > limit) {
                startRow();
            }
            add(cell);
        }
    }

    private void startRow() {
        rows.add(new ArrayList<>());
        used = 0;
    }

    private void add(Cell cell) {
        rows.getLast().add(cell);
        used += cell.width();
    }

    private String render() {
        ActiveStyles styles = new ActiveStyles();
        StringBuilder out = new StringBuilder();
        for (int index = 0; index < rows.size(); index++) {
            List<Cell> row = rows.get(index);
            for (int at = row.size() - 1;
                    options.trim
                            && at >= 0
                            && (row.get(at).isEscape() || row.get(at).equals(SPACE));
                    at--) {
                if (!row.get(at).isEscape()) {
                    row.remove(at);
                }
            }
            out.append(index == 0 ? "" : styles.closing("") + "\n" + styles.opening());
            for (Cell cell : row) {
                if (cell.isEscape()) {
                    styles.apply(cell.text());
                }
                out.append(cell.text());
            }
        }
        return out.toString();
    }
}
