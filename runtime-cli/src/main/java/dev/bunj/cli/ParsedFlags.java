package dev.bunj.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A command line, read against one command's enum of flags. An optional value that was left out is "". */
public class ParsedFlags<F extends Enum<F> & CommandFlag> {
    private final Map<F, List<String>> values = new HashMap<>();
    private final List<String> operands;

    ParsedFlags(Map<F, List<String>> values, List<String> operands) {
        this.values.putAll(values);
        this.operands = operands;
    }

    /** The flags of all the parts, and the operands of the last. */
    ParsedFlags(List<ParsedFlags<F>> parts) {
        for (ParsedFlags<F> part : parts) {
            for (Map.Entry<F, List<String>> flag : part.values.entrySet()) {
                values.computeIfAbsent(flag.getKey(), _ -> new ArrayList<>()).addAll(flag.getValue());
            }
        }
        operands = parts.getLast().operands;
    }

    public final boolean has(F flag) {
        return values.containsKey(flag);
    }

    public final List<String> all(F flag) {
        return values.getOrDefault(flag, List.of());
    }

    /** The values of a flag that also takes them separated by commas. */
    public final List<String> allSplit(F flag) {
        return all(flag).stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .filter(value -> !value.isEmpty())
                .toList();
    }

    /** Null if the flag is absent. */
    public final String last(F flag) {
        return all(flag).isEmpty() ? null : all(flag).getLast();
    }

    public final List<String> operands() {
        return operands;
    }
}
