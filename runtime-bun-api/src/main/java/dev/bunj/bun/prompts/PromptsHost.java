package dev.bunj.bun.prompts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.runtime.ScriptRuntime;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

public final class PromptsHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("ask", args -> {
            runtime.streams().print(1, args.string(0));
            return readLine(runtime.streams().input());
        });
    }

    /** Null at the end of the input. It reads single bytes, so that the rest is left for the next reader. */
    private static String readLine(int descriptor) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        ByteBuffer next = ByteBuffer.allocate(1);
        while (Descriptors.readWaiting(descriptor, next.clear()) > 0) {
            if (next.get(0) == '\n') {
                return line.toString(UTF_8).replaceFirst("\r$", "");
            }
            line.write(next.get(0));
        }
        return line.size() == 0 ? null : line.toString(UTF_8);
    }
}
