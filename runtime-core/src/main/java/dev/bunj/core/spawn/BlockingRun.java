package dev.bunj.core.spawn;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.posix.ChildProcess;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.PollSet;
import dev.bunj.core.posix.Signal;
import dev.bunj.core.posix.SocketPairs;
import dev.bunj.core.posix.SystemError;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Feeds a child and collects its output until it has ended, while the event loop stands still. */
final class BlockingRun {
    private final ChildProcess process;
    private final List<Pipe> pipes = new ArrayList<>();
    private final ByteBuffer chunk = ByteBuffer.allocate(64 * 1024);
    private final long started = System.nanoTime();
    private final double timeoutMillis;
    private final double maxBuffer;
    private final int killSignal;
    private ChildProcess.Ending ending;
    private String stoppedBy;
    private long collected;

    private static final class Pipe {
        final ByteArrayOutputStream output = new ByteArrayOutputStream();
        int descriptor;
        ByteBuffer input;
        boolean reading;
    }

    BlockingRun(Launch launch, JsValue limits, List<JsValue> inputs) {
        process = launch.process();
        timeoutMillis = limits.get("timeout").asDouble();
        maxBuffer = limits.get("maxBuffer").asDouble();
        killSignal = limits.get("killSignal").asInt();
        for (int descriptor : launch.pipes()) {
            int index = pipes.size();
            Pipe pipe = new Pipe();
            pipe.descriptor = descriptor;
            if (descriptor >= 0) {
                boolean isFed = index < inputs.size() && inputs.get(index).isBytes();
                pipe.input = isFed ? inputs.get(index).asBytes() : ByteBuffer.allocate(0);
                pipe.reading = index > 0;
            }
            pipes.add(pipe);
        }
    }

    Map<String, Object> finish() {
        int notice = process.openEndNotice();
        try {
            int pause = 1;
            while (stoppedBy == null && advance()) {
                await(notice, pause);
                pause = Math.min(2 * pause, RunningChild.LONGEST_PAUSE_MILLIS);
            }
        } finally {
            if (ending == null && process.signal(killSignal) < 0) {
                process.signal(Signal.SIGKILL);
            }
            pipes.stream().filter(pipe -> pipe.descriptor >= 0).forEach(pipe -> Descriptors.close(pipe.descriptor));
            if (notice >= 0) {
                Descriptors.close(notice);
            }
            ending = ending == null ? process.waitForEnd() : ending;
        }
        Map<String, Object> result = new HashMap<>(SpawnHost.describe(ending));
        result.put("pid", process.pid());
        result.put("stoppedBy", stoppedBy);
        result.put(
                "output", pipes.stream().map(pipe -> pipe.output.toByteArray()).toList());
        return result;
    }

    /** Does what can be done without waiting. Returns whether there is more to wait for. */
    private boolean advance() {
        ending = ending == null ? process.ending() : ending;
        boolean busy = ending == null;
        for (Pipe pipe : pipes) {
            feed(pipe);
            collect(pipe);
            busy |= pipe.reading;
        }
        if (collected > maxBuffer) {
            stoppedBy = "maxBuffer";
        } else if (busy && millisLeft() <= 0) {
            stoppedBy = "timeout";
        }
        return busy && stoppedBy == null;
    }

    private void await(int notice, int pause) {
        PollSet waited = new PollSet();
        for (Pipe pipe : pipes) {
            if (pipe.input != null) {
                waited.add(pipe.descriptor, true);
            }
            if (pipe.reading) {
                waited.add(pipe.descriptor, false);
            }
        }
        if (ending == null && notice >= 0) {
            waited.add(notice, false);
        }
        double longest = ending == null && notice < 0 ? pause : Integer.MAX_VALUE;
        waited.await((int) Math.ceil(Math.clamp(millisLeft(), 0, longest)));
    }

    private double millisLeft() {
        return timeoutMillis - (System.nanoTime() - started) / 1e6;
    }

    private static void feed(Pipe pipe) {
        if (pipe.input == null) {
            return;
        }
        try {
            while (pipe.input.hasRemaining()) {
                Descriptors.write(pipe.descriptor, pipe.input, Descriptors.CURRENT_POSITION);
            }
        } catch (SystemError failure) {
            // Any other failure means that the child wants no more.
            if (failure.errno() == Errno.EAGAIN) {
                return;
            }
        }
        pipe.input = null;
        SocketPairs.shutDownOutput(pipe.descriptor);
    }

    private void collect(Pipe pipe) {
        if (!pipe.reading) {
            return;
        }
        try {
            int count = Descriptors.read(pipe.descriptor, chunk.clear(), Descriptors.CURRENT_POSITION);
            pipe.output.write(chunk.array(), 0, count);
            collected += count;
            pipe.reading = count > 0;
        } catch (SystemError failure) {
            pipe.reading = failure.errno() == Errno.EAGAIN;
        }
    }
}
