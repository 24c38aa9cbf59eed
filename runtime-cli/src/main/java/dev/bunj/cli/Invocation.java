package dev.bunj.cli;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.Environment;
import dev.bunj.core.posix.NativeText;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The process's arguments and environment, decoded from their bytes: the JVM's own copies depend on the locale. */
record Invocation(List<String> arguments, Environment environment) {
    /** How the launcher hides a variable from the JVM. The value is "=" and the real one, or empty if it was unset. */
    private static final String HIDDEN_PREFIX = "BUNJ_HIDDEN_";

    /** {@code count} is how many of the JVM's last arguments are bunj's. */
    static Invocation ofProcess(int count) {
        List<String> commandLine = readStrings("/proc/self/cmdline");
        Map<String, String> variables = new LinkedHashMap<>();
        for (String entry : readStrings("/proc/self/environ")) {
            int equals = entry.indexOf('=');
            if (equals > 0) {
                variables.putIfAbsent(entry.substring(0, equals), entry.substring(equals + 1));
            }
        }
        for (String name : List.copyOf(variables.keySet())) {
            if (name.startsWith(HIDDEN_PREFIX)) {
                String saved = variables.remove(name);
                variables.compute(
                        name.substring(HIDDEN_PREFIX.length()), (_, _) -> saved.isEmpty() ? null : saved.substring(1));
            }
        }
        return new Invocation(
                commandLine.subList(commandLine.size() - count, commandLine.size()), new Environment(variables));
    }

    private static List<String> readStrings(String file) {
        byte[] bytes;
        try (InputStream in = new FileInputStream(file)) {
            bytes = in.readAllBytes();
        } catch (IOException _) {
            throw ScriptError.plain(null, "Cannot read " + file + ": bunj needs /proc to be mounted");
        }
        List<String> strings = new ArrayList<>();
        for (int start = 0, end = 0; end < bytes.length; end++) {
            if (bytes[end] == 0) {
                strings.add(NativeText.decode(Arrays.copyOfRange(bytes, start, end)));
                start = end + 1;
            }
        }
        return strings;
    }
}
