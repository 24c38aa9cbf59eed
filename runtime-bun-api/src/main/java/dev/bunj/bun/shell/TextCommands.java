package dev.bunj.bun.shell;

import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.NativeText;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The built-in commands that only print. */
final class TextCommands {
    private static final int BATCH = 8192;

    private TextCommands() {}

    static int yes(Invoked call) {
        String line = (call.operands().isEmpty() ? "y" : String.join(" ", call.operands())) + "\n";
        byte[] batch = NativeText.encode(line.repeat(BATCH / line.length() + 1));
        while (true) {
            call.write(batch, batch.length);
        }
    }

    /** As on BSD: the separator follows every number, and {@code -t} adds a text at the end. */
    static int seq(Invoked call) {
        List<String> operands = call.operands();
        Map<String, String> options = new HashMap<>(Map.of("-s", "\n", "-t", ""));
        while (!operands.isEmpty() && operands.getFirst().matches("(?s)-[st].*|-w")) {
            String option = operands.removeFirst();
            boolean separate = option.length() == 2 && !option.equals("-w") && !operands.isEmpty();
            options.put(option.substring(0, 2), separate ? operands.removeFirst() : option.substring(2));
        }
        call.requireOperands(1, 3);
        BigDecimal first = operands.size() > 1 ? number(operands.getFirst()) : BigDecimal.ONE;
        BigDecimal last = number(operands.getLast());
        BigDecimal step =
                operands.size() > 2 ? number(operands.get(1)) : BigDecimal.valueOf(first.compareTo(last) > 0 ? -1 : 1);
        if (step.signum() == 0 || first.compareTo(last) == step.signum()) {
            throw new Failure(step.signum() == 0 ? "zero increment" : "the increment leads away from the last number");
        }
        int width = options.containsKey("-w")
                ? Math.max(show(first).length(), show(last).length())
                : 0;
        StringBuilder batch = new StringBuilder();
        for (BigDecimal value = first; value.compareTo(last) != step.signum(); value = value.add(step)) {
            String digits = show(value.abs());
            String sign = value.signum() < 0 ? "-" : "";
            batch.append(sign).repeat('0', Math.max(0, width - sign.length() - digits.length()));
            if (batch.append(digits).append(options.get("-s")).length() > BATCH) {
                call.print(batch.toString());
                batch.setLength(0);
            }
        }
        call.print(batch + options.get("-t"));
        return 0;
    }

    private static BigDecimal number(String text) {
        if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
            throw new Failure("invalid argument");
        }
        return new BigDecimal(text);
    }

    private static String show(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    static int basename(Invoked call) {
        return call.forEachOperand(path -> call.print((path.matches("/+") ? "/" : lastName(path)) + "\n"));
    }

    static int dirname(Invoked call) {
        return call.forEachOperand(path -> {
            String parent = FilePaths.parent(withoutLastSlashes(path));
            call.print((parent != null ? parent : path.startsWith("/") ? "/" : ".") + "\n");
        });
    }

    static String lastName(String path) {
        return FilePaths.name(withoutLastSlashes(path));
    }

    private static String withoutLastSlashes(String path) {
        return path.replaceFirst("/+\\z", "");
    }

    /** For a PATH without the real one. */
    static int cat(Invoked call) {
        call.readOptions("");
        if (!call.operands().isEmpty()) {
            return call.forEachOperand(path -> {
                int descriptor = call.scope().files().open(call.scope().locate(path), Abi.O_RDONLY, 0);
                try {
                    copy(new Port.Descriptor(descriptor), call);
                } finally {
                    Descriptors.close(descriptor);
                }
            });
        }
        copy(call.in(), call);
        return 0;
    }

    private static void copy(Port source, Invoked call) {
        byte[] chunk = new byte[BATCH];
        for (int count = read(source, chunk); count > 0; count = read(source, chunk)) {
            call.write(chunk, count);
        }
    }

    private static int read(Port source, byte[] into) {
        if (source instanceof Port.Memory(ByteBuffer bytes)) {
            int count = Math.min(into.length, bytes.remaining());
            bytes.get(into, 0, count);
            return count;
        }
        return Descriptors.readWaiting(((Port.Descriptor) source).number(), ByteBuffer.wrap(into));
    }
}
