package dev.bunj.core.posix;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;

/** Catches chosen signals and hands them to a listener, on a thread of its own. The latest trap of a signal gets it. */
public final class SignalTrap {
    private final long forwarder;
    private final Map<Signal, byte[]> previousActions = new EnumMap<>(Signal.class);

    public SignalTrap(Consumer<Signal> listener) {
        Descriptors.Pipe pipe = Descriptors.pipe();
        forwarder = executableCopy(Abi.signalForwarder(pipe.writeEnd()));
        Thread.ofPlatform().name("bunj-signals").daemon().start(() -> {
            ByteBuffer number = ByteBuffer.allocate(1);
            while (Descriptors.readWaiting(pipe.readEnd(), number.clear()) > 0) {
                listener.accept(Signal.of(number.get(0)));
            }
        });
    }

    public void trap(Signal signal) {
        if (!signal.isUsedByJvm() && !previousActions.containsKey(signal)) {
            previousActions.put(signal, replaceAction(signal, actionFor(forwarder)));
        }
    }

    public void release(Signal signal) {
        byte[] previous = previousActions.remove(signal);
        if (previous != null) {
            replaceAction(signal, previous);
        }
    }

    public static void restoreDefault(Signal signal) {
        replaceAction(signal, actionFor(Abi.SIG_DFL));
    }

    /** Ends this process as the signal would, so that its parent sees the signal and not an exit code. */
    public static void raiseFatally(Signal signal) {
        if (signal != Signal.SIGKILL) {
            restoreDefault(signal);
        }
        long pid = Syscall.GETPID.call();
        if (pid == 1) {
            // The kernel lets no signal end a container's first process. This is the code that a shell would report.
            Syscall.EXIT_GROUP.call(128L + signal.number());
        }
        Syscall.KILL.call(pid, signal.number());
    }

    private static byte[] actionFor(long handler) {
        return ByteBuffer.allocate(Abi.SIGACTION_BYTES)
                .order(ByteOrder.nativeOrder())
                .putLong(0, handler)
                .putInt(Abi.SIGACTION_FLAGS, Abi.SA_RESTART)
                .array();
    }

    private static byte[] replaceAction(Signal signal, byte[] action) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block next = scratch.allocate(Abi.SIGACTION_BYTES);
            Scratch.Block previous = scratch.zeroed(Abi.SIGACTION_BYTES);
            next.bytes().put(action);
            if (LibC.sigaction(signal.number(), next.address(), previous.address()) != 0) {
                throw new SystemError(Errno.of(LibC.errno()), "sigaction", null, null);
            }
            byte[] saved = new byte[Abi.SIGACTION_BYTES];
            previous.bytes().get(saved);
            return saved;
        }
    }

    private static long executableCopy(byte[] code) {
        long page = Syscall.MMAP.call(0, code.length, Abi.PROT_READ | Abi.PROT_WRITE, Abi.MAP_PRIVATE_ANONYMOUS, -1, 0);
        LibC.copyTo(SystemError.check(page, "mmap"), code);
        SystemError.check(Syscall.MPROTECT.call(page, code.length, Abi.PROT_READ | Abi.PROT_EXEC), "mprotect");
        return page;
    }
}
