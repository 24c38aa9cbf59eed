package dev.bunj.core.module.transpile;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The mappings of a source map with one source. */
public final class SourceMap {
    private static final String DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    /** The line and column count from 1. */
    public record Position(int line, int column) {}

    private final NavigableMap<Long, Position> segments = new TreeMap<>();

    SourceMap(String mappings) {
        // Generated column, source, original line, original column and name, each relative to the segment before.
        int[] fields = new int[5];
        int line = 0;
        int field = 0;
        int value = 0;
        int shift = 0;
        for (int i = 0; i <= mappings.length(); i++) {
            char c = i < mappings.length() ? mappings.charAt(i) : ';';
            if (c == ',' || c == ';') {
                if (field >= 4) {
                    segments.put(key(line + 1, fields[0] + 1), new Position(fields[2] + 1, fields[3] + 1));
                }
                field = 0;
                if (c == ';') {
                    line++;
                    fields[0] = 0;
                }
                continue;
            }
            int digit = DIGITS.indexOf(c);
            value |= (digit & 31) << shift;
            shift += 5;
            if ((digit & 32) == 0) {
                fields[field++] += (value & 1) == 0 ? value >>> 1 : -(value >>> 1);
                value = 0;
                shift = 0;
            }
        }
    }

    /** The mapping at or before a position, preferring one on its line. */
    Position originalPosition(int line, int column) {
        Map.Entry<Long, Position> before = segments.floorEntry(key(line, column));
        Map.Entry<Long, Position> after = segments.ceilingEntry(key(line, column));
        if ((before == null || before.getKey() >> 32 != line) && after != null && after.getKey() >> 32 == line) {
            return after.getValue();
        }
        return before == null ? new Position(1, 1) : before.getValue();
    }

    private static long key(int line, int column) {
        return (long) line << 32 | column;
    }
}
