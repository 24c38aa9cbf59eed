package dev.bunj.core.posix;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;

/** One call of {@code posix_spawn} in the making. The child takes the steps in the order in which they are given. */
public final class Spawner implements AutoCloseable {
    private static final int ATTRIBUTES_BYTES = 336;
    private static final int SIGNAL_SET_BYTES = 128;
    private static final int SET_SIGNAL_DEFAULTS = 0x04;
    private static final int SET_SIGNAL_MASK = 0x08;
    private static final int SET_SESSION = 0x80;
    private static final int PR_GET_DUMPABLE = 3;
    private static final int PR_SET_DUMPABLE = 4;

    private final Scratch scratch = new Scratch();
    private final long actions = scratch.zeroed(Abi.SPAWN_ACTIONS_BYTES).address();
    private final long attributes = scratch.zeroed(ATTRIBUTES_BYTES).address();
    private int flags;
    private int user = -1;
    private int group = -1;

    public Spawner() {
        LibC.posix_spawn_file_actions_init(actions);
        LibC.posix_spawnattr_init(attributes);
    }

    public void hand(int ours, int theirs) {
        SystemError.check(-LibC.posix_spawn_file_actions_adddup2(actions, ours, theirs), "posix_spawn");
    }

    /** A terminal that a new session opens becomes its controlling terminal. */
    public void open(String path, int theirs) {
        LibC.posix_spawn_file_actions_addopen(actions, theirs, scratch.cString(path), Abi.O_RDWR, 0);
    }

    public void withhold(int theirs) {
        LibC.posix_spawn_file_actions_addclose(actions, theirs);
    }

    /** The JVM and Netty open some descriptors without O_CLOEXEC. */
    public void withholdFrom(int first) {
        if (!LibC.addCloseFrom(actions, first)) {
            String[] open = new File("/proc/self/fd").list();
            Arrays.stream(open == null ? new String[0] : open)
                    .mapToInt(Integer::parseInt)
                    .filter(descriptor -> descriptor >= first)
                    .forEach(this::withhold);
        }
    }

    public void enter(String folder) {
        LibC.posix_spawn_file_actions_addchdir_np(actions, scratch.cString(folder));
    }

    /** Leaves no signal ignored or blocked. */
    public void resetSignals() {
        Scratch.Block all = scratch.zeroed(SIGNAL_SET_BYTES);
        all.bytes().putLong(0, -1);
        LibC.posix_spawnattr_setsigdefault(attributes, all.address());
        LibC.posix_spawnattr_setsigmask(
                attributes, scratch.zeroed(SIGNAL_SET_BYTES).address());
        flags |= SET_SIGNAL_DEFAULTS | SET_SIGNAL_MASK;
    }

    public void leadNewSession() {
        flags |= SET_SESSION;
    }

    /** -1 keeps an id. */
    public void runAs(int userId, int groupId) {
        user = userId;
        group = groupId;
    }

    public ChildProcess start(String program, List<String> argv, List<String> variables) {
        LibC.posix_spawnattr_setflags(attributes, (short) flags);
        Scratch.Block pid = scratch.allocate(Integer.BYTES);
        long path = scratch.cString(program);
        long arguments = scratch.cStrings(argv);
        long environment = scratch.cStrings(variables);
        LongSupplier call = () -> -LibC.posix_spawn(pid.address(), path, actions, attributes, arguments, environment);
        SystemError.check(user == -1 && group == -1 ? call.getAsLong() : callAsOther(call), "posix_spawn", program);
        return new ChildProcess(pid.bytes().getInt(0));
    }

    /** posix_spawn cannot change ids. But to the kernel they belong to a thread, so a short-lived one takes them. */
    private long callAsOther(LongSupplier call) {
        long dumpable = Syscall.PRCTL.call(PR_GET_DUMPABLE);
        long outcome = CompletableFuture.supplyAsync(
                        () -> {
                            Syscall.SETGROUPS.call(0, 0);
                            long result = group == -1 ? 0 : Syscall.SETGID.call(group);
                            result = result < 0 || user == -1 ? result : Syscall.SETUID.call(user);
                            return result < 0 ? result : call.getAsLong();
                        },
                        Thread.ofPlatform().name("bunj-spawn")::start)
                .join();
        // A change of ids clears this for the whole process.
        Syscall.PRCTL.call(PR_SET_DUMPABLE, dumpable);
        return outcome;
    }

    @Override
    public void close() {
        LibC.posix_spawn_file_actions_destroy(actions);
        scratch.close();
    }
}
