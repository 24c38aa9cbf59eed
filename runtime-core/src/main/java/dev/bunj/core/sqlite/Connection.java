package dev.bunj.core.sqlite;

import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.RecordLayout;
import dev.bunj.core.foreign.NativeMemory;
import dev.bunj.core.io.Utf8;
import dev.bunj.core.posix.Scratch;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.LongSupplier;

/** An open database. */
final class Connection {
    static final int OPEN_READ_WRITE = 0x2;
    private static final int OPEN_NO_MUTEX = 0x8000;
    private static final int OPEN_FULL_MUTEX = 0x10000;

    private final Dialect dialect;
    private final Values values;
    private final Callbacks callbacks;
    private final UserCode userCode;
    private final Resources resources;
    private final Resources.Resource resource;
    private final RecordLayout changesLayout =
            new RecordLayout(List.of("changes", "lastInsertRowid"), JsValue.UNDEFINED);

    Connection(String path, int flags, Dialect dialect, Resources resources, Callbacks callbacks) {
        this.dialect = dialect;
        this.resources = resources;
        this.callbacks = callbacks;
        values = new Values(dialect);
        userCode = new UserCode(this, callbacks);
        resources.freeCollected();
        try (Scratch scratch = new Scratch()) {
            Scratch.Block opened = scratch.zeroed(Long.BYTES);
            int status = Api.OPEN_V2.status(
                    scratch.cString(path), opened.address(), (flags & ~OPEN_FULL_MUTEX) | OPEN_NO_MUTEX);
            long db = opened.bytes().getLong(0);
            if (status != Api.OK) {
                JsException error = db == 0 ? errorOf(status) : lastError(db, 0);
                Api.CLOSE_V2.status(db);
                throw error;
            }
            resource = resources.track(this, db, Api.CLOSE_V2, null);
        }
    }

    Dialect dialect() {
        return dialect;
    }

    Values values() {
        return values;
    }

    UserCode userCode() {
        return userCode;
    }

    boolean isClosed() {
        return resource.isReleased();
    }

    /** For a new operation, which a closed or busy connection refuses. */
    long address() {
        if (isClosed()) {
            throw dialect.error("closed");
        }
        requireIdle();
        return resource.address();
    }

    void requireIdle() {
        if (userCode.isRunning() && !dialect.isReentrant()) {
            throw dialect.error("busy");
        }
    }

    /** Registers a statement or a backup, which the connection outlives. */
    Resources.Resource adopt(Object owner, long address, Api destructor) {
        return resources.track(owner, address, destructor, resource);
    }

    /** Sends SQLite's callbacks here, until {@link #leave} is given the result. */
    Connection enter() {
        return callbacks.enter(this);
    }

    @SuppressWarnings("ReachabilityFenceUsage") // Its callers have the finally block.
    void leave(Connection outer) {
        callbacks.enter(outer);
        Reference.reachabilityFence(this);
    }

    /** Runs something that may call back. */
    long whileEntered(LongSupplier action) {
        Connection outer = enter();
        try {
            return action.getAsLong();
        } finally {
            leave(outer);
        }
    }

    void check(int status) {
        userCode.rethrow();
        if (status != Api.OK) {
            throw lastError();
        }
    }

    JsException lastError() {
        return lastError(resource.address(), 0);
    }

    private JsException lastError(long db, int statementOffset) {
        int offset = Api.ERROR_OFFSET.status(db);
        return dialect.sqliteError(
                Api.EXTENDED_ERRCODE.status(db), Api.ERRMSG.text(db), offset < 0 ? -1 : statementOffset + offset);
    }

    JsException errorOf(int status) {
        return dialect.sqliteError(status, Api.ERRSTR.text(status), -1);
    }

    long totalChanges() {
        return Api.TOTAL_CHANGES64.quick(resource.address());
    }

    /** The rows that the last statement changed itself. SQLite's own count is stale after one that changes none. */
    long changesSince(long totalBefore) {
        return totalChanges() == totalBefore && !dialect.passesOnChangeCount()
                ? 0
                : Api.CHANGES64.quick(resource.address());
    }

    JsValue describeChanges(long changes, boolean bigInts) {
        return changesLayout.create(
                Values.rounded(changes, bigInts && dialect.passesOnChangeCount()),
                Values.rounded(Api.LAST_INSERT_ROWID.quick(resource.address()), bigInts));
    }

    /** The statements of a piece of SQL, compiled one at a time because each may depend on the one before. */
    final class Script implements AutoCloseable {
        private final Scratch scratch = new Scratch();
        private final Scratch.Block text;
        private final Scratch.Block results = scratch.zeroed(2 * Long.BYTES);
        private int offset;

        Script(String sql) {
            byte[] bytes = Utf8.encode(sql);
            text = scratch.allocate(bytes.length + 1);
            text.bytes().put(0, bytes).put(bytes.length, (byte) 0);
        }

        /** The address of the next statement, or zero if only comments and spaces are left. */
        long next(int flags) {
            long db = address();
            while (text.bytes().get(offset) != 0) {
                int status = (int) whileEntered(() -> Api.PREPARE_V3.status(
                        db, text.address() + offset, -1, flags, results.address(), results.address() + Long.BYTES));
                userCode.rethrow();
                if (status != Api.OK) {
                    throw lastError(db, offset);
                }
                offset = (int) (results.bytes().getLong(Long.BYTES) - text.address());
                if (results.bytes().getLong(0) != 0) {
                    return results.bytes().getLong(0);
                }
            }
            return 0;
        }

        @Override
        public void close() {
            scratch.close();
        }
    }

    /** The first statement, or null if there is none. */
    Statement prepare(String sql, int flags) {
        if (!userCode.isRunning()) {
            resources.freeCollected();
        }
        try (Script script = new Script(sql)) {
            long address = script.next(flags);
            return address == 0 ? null : new Statement(this, address);
        }
    }

    /**
     * Runs every statement. Null if there is none.
     *
     * @param binder turns the first statement's parameter names into their values, or is undefined
     */
    JsValue execute(String sql, JsValue binder, boolean bigInts) {
        try (Script script = new Script(sql)) {
            long changes = 0;
            boolean isFirst = true;
            for (long address = script.next(0); address != 0; address = script.next(0), isFirst = false) {
                Statement statement = new Statement(this, address);
                try {
                    statement.useBigInts(bigInts);
                    if (isFirst && binder.isFunction()) {
                        statement.bind(binder.call(statement.parameterNames()).elements());
                    }
                    changes += statement.runToEnd();
                } finally {
                    statement.close();
                }
            }
            return isFirst ? null : describeChanges(changes, bigInts);
        }
    }

    /** Statements that were not told to close with it keep the connection open, unless they are all closed too. */
    void close(boolean withAllStatements) {
        if (userCode.isRunning()) {
            throw dialect.error("busy");
        }
        resource.release(withAllStatements);
    }

    void closeStatements() {
        resource.releaseChildren();
    }

    /** Null on success, or else why not. */
    String loadExtension(String path, String entryPoint) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block message = scratch.zeroed(Long.BYTES);
            long entry = entryPoint == null ? 0 : scratch.cString(entryPoint);
            int status = Api.LOAD_EXTENSION.status(address(), scratch.cString(path), entry, message.address());
            String reason = takeText(message.bytes().getLong(0));
            return status == Api.OK ? null : reason == null ? Api.ERRSTR.text(status) : reason;
        }
    }

    /** Reads and frees text that SQLite has allocated. */
    static String takeText(long address) {
        String text = NativeMemory.text(address);
        Api.FREE.status(address);
        return text;
    }

    /** SQLite reads and writes the argument. */
    int fileControl(String schema, int operation, ByteBuffer argument) {
        try (Scratch scratch = new Scratch()) {
            // Some operations take a structure, which is never larger than this margin.
            Scratch.Block copy = scratch.zeroed(argument.remaining() + 64);
            copy.bytes().put(0, argument, 0, argument.remaining());
            int status = Api.FILE_CONTROL.status(address(), scratch.cString(schema), operation, copy.address());
            argument.put(0, copy.bytes(), 0, argument.remaining());
            return status;
        }
    }
}
