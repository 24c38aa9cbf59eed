package dev.bunj.core.sqlite;

import dev.bunj.core.foreign.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.ref.WeakReference;
import java.util.EnumMap;
import java.util.Map;

/**
 * The C functions through which SQLite calls one runtime. They reach a connection only while it is running something,
 * so a callback that refers to its own database does not keep that from being collected.
 */
final class Callbacks {
    /** Enough words for any of SQLite's callbacks. */
    static final String SIGNATURE = "LLLLLLL";

    private final Arena arena = Arena.ofAuto();
    private final Map<Kind, Long> addresses = new EnumMap<>(Kind.class);
    private Connection running;

    enum Kind {
        SCALAR,
        STEP,
        INVERSE,
        VALUE,
        FINAL,
        UPDATE,
        AUTHORIZE
    }

    /** Returns the connection that was running before, to be put back afterwards. */
    Connection enter(Connection connection) {
        Connection outer = running;
        running = connection;
        return outer;
    }

    long address(Kind kind) {
        // The JVM holds a stub's target strongly, which must not pin a closed runtime.
        WeakReference<Callbacks> self = new WeakReference<>(this);
        return addresses.computeIfAbsent(
                kind, _ -> NativeCalls.upcall(SIGNATURE, arguments -> dispatch(self.get(), kind, arguments), arena));
    }

    private static long dispatch(Callbacks self, Kind kind, long[] arguments) {
        return self == null || self.running == null
                ? Api.OK
                : self.running.userCode().call(kind, arguments);
    }
}
