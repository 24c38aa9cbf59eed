package dev.bunj.core.posix;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A process started with {@code posix_spawn}. */
public record ChildProcess(int pid) {
    /** How a child ended: by a signal, or else (signal 0) with an exit code. */
    public record Ending(int exitCode, int signal) {}

    /**
     * Starts a program, which inherits the standard streams that {@code descriptors} does not replace.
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
        try (Scratch scratch = new Scratch()) {
            long actions = scratch.zeroed(Abi.SPAWN_ACTIONS_BYTES).address();
            LibC.posix_spawn_file_actions_init(actions);
            try {
                descriptors.forEach((theirs, ours) -> LibC.posix_spawn_file_actions_adddup2(actions, ours, theirs));
                LibC.posix_spawn_file_actions_addchdir_np(actions, scratch.cString(folder));
                Scratch.Block pid = scratch.allocate(Integer.BYTES);
                int errno = LibC.posix_spawn(
                        pid.address(),
                        scratch.cString(program),
                        actions,
                        0,
                        scratch.cStrings(argv),
                        scratch.cStrings(variables));
                SystemError.check(-errno, "posix_spawn", program);
                return new ChildProcess(pid.bytes().getInt(0));
            } finally {
                LibC.posix_spawn_file_actions_destroy(actions);
            }
        }
    }

    public void signal(Signal signal) {
        Syscall.KILL.call(pid, signal.number());
    }

    public Ending waitForEnd() {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.zeroed(Integer.BYTES);
            SystemError.check(Syscall.WAIT4.call(pid, block.address(), 0, 0), "wait4");
            int status = block.bytes().getInt(0);
            return new Ending((status >> 8) & 0xFF, status & 0x7F);
        }
    }
}
