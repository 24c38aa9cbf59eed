package dev.bunj.core.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.oracle.truffle.js.runtime.JSRealm;
import dev.bunj.core.errors.ScriptError;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.graalvm.polyglot.Context;

/** An engine's side of its debugger. */
public final class Debugging {
    private static final String LISTENING = "Debugger listening on ";

    private final Inspection inspection;
    private volatile String url;

    Debugging(Inspection inspection) {
        this.inspection = inspection;
    }

    Context open(Context.Builder builder) {
        builder.option("inspect", inspection.address())
                .option("inspect.WaitAttached", String.valueOf(inspection.start() != Inspection.Start.AT_ONCE))
                // Its own first pause would be in the code that links a module, which no source has.
                .option("inspect.Suspend", "false")
                // A breakpoint cannot be placed in a function that has no syntax tree yet.
                .option("js.lazy-translation", "false")
                .out(OutputStream.nullOutputStream())
                .err(new ByteArrayOutputStream() {
                    @Override
                    public synchronized void flush() {
                        toString(UTF_8).lines().forEach(Debugging.this::announce);
                        reset();
                    }
                });
        if (inspection.path() != null) {
            builder.option("inspect.Path", inspection.path());
        }
        requireFreePort();
        return builder.build();
    }

    /** The inspector itself would wait for ever. */
    private void requireFreePort() {
        String[] place = inspection.address().split(":", -1);
        try {
            new ServerSocket(Integer.parseInt(place[1]), 1, InetAddress.ofLiteral(place[0])).close();
        } catch (IOException refused) {
            throw ScriptError.plain(
                    null, "The debugger cannot listen on " + inspection.address() + ": " + refused.getMessage());
        }
    }

    private void announce(String line) {
        if (line.startsWith(LISTENING)) {
            url = line.substring(LISTENING.length());
            inspection.notices().accept(line);
        } else if (line.contains("devtools://")) {
            inspection.notices().accept("In Chrome, open " + line.substring(line.indexOf("devtools://")));
        }
    }

    public boolean pausesAtStart() {
        return inspection.start() == Inspection.Start.PAUSED;
    }

    /** The WebSocket URL that a debugger connects to. */
    public String url() {
        return url;
    }

    /** Shows output in the debugger's console too. */
    public void echo(String text) {
        try {
            JSRealm.get(null).getEnv().out().write(text.getBytes(UTF_8));
        } catch (IOException _) {
            // The debugger has gone, and the program goes on without it.
        }
    }
}
