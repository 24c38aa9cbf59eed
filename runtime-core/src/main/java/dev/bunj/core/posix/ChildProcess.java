package dev.bunj.core.posix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A process started with {@code posix_spawn}. Its pid is its own until {@link #waitForEnd} or {@link #ending} reaps it. */
public record ChildProcess(int pid) {
    private static final int WNOHANG = 1;

    /**
     * How a child ended: by a signal, or else (signal 0) with an exit code.
     *
     * @param usage as {@link ResourceUsage#read} lays it out
     */
    public record Ending(int exitCode, int signal, List<Double> usage) {}

    /**
     * Starts a program as a shell would: it inherits ignored signals, and the descriptors that are not replaced.
     *
     * @param descriptors for a descriptor number in the child, the descriptor of this process that it gets
     */
    public static ChildProcess start(
            String program,
            List<String> argv,
            Map<String, String> environment,
            String folder,
            Map<Integer, Integer> descriptors) {
        List<String> variables = new ArrayList<>();
        environment.forEach((name, value) -> variables.add(name + "=" + value));
        try (Spawner spawner = new Spawner()) {
            descriptors.forEach((theirs, ours) -> spawner.hand(ours, theirs));
            spawner.enter(folder);
            return spawner.start(program, argv, variables);
        }
    }

    public void signal(Signal signal) {
        signal(signal.number());
    }

    /** Returns 0, or minus the errno. */
    public int signal(int number) {
        return (int) Syscall.KILL.call(pid, number);
    }

    /**
     * A descriptor that becomes readable when the child ends. Negative before Linux 5.3, in a sandbox that refuses the
     * call, and with {@code -Dbunj.pidfd=false}.
     */
    public int openEndNotice() {
        return "false".equals(System.getProperty("bunj.pidfd")) ? -1 : (int) Syscall.PIDFD_OPEN.call(pid, 0);
    }

    public Ending waitForEnd() {
        return reap(0);
    }

    /** Null while the child runs. */
    public Ending ending() {
        return reap(WNOHANG);
    }

    private Ending reap(int flags) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.zeroed(Integer.BYTES);
            Scratch.Block usage = scratch.zeroed(ResourceUsage.BYTES);
            // If SIGCHLD is ignored, the kernel has reaped the child and the call fails. That counts as exit code 0.
            if (Syscall.WAIT4.call(pid, block.address(), flags, usage.address()) == 0) {
                return null;
            }
            int status = block.bytes().getInt(0);
            return new Ending(
                    (status >> 8) & 0xFF,
                    status & 0x7F,
                    Arrays.stream(ResourceUsage.decode(usage)).boxed().toList());
        }
    }
}
