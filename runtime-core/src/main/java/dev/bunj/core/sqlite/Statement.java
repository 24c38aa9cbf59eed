package dev.bunj.core.sqlite;

import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.RecordLayout;
import java.util.ArrayList;
import java.util.List;

/** A compiled statement. Its parameters are positional here: the facades look up named ones. */
final class Statement {
    /** The forms of a row, as the facade's {@code RowForm} numbers them. */
    private static final int OBJECT = 0;

    private static final int RAW = 2;
    private static final int TIMES_RECOMPILED = 5;

    private final Connection connection;
    private final Resources.Resource resource;
    private boolean bigInts;
    private boolean isStepping;
    private boolean hasOpenCursor;
    private JsValue prototype = JsValue.UNDEFINED;
    private RecordLayout layout;
    private int columnCount;
    private int compilation = -1;

    Statement(Connection connection, long address) {
        this.connection = connection;
        resource = connection.adopt(this, address, Api.FINALIZE);
    }

    long address() {
        if (isClosed()) {
            throw connection.dialect().error("finalized", connection.isClosed());
        }
        requireIdle();
        return resource.address();
    }

    private void requireIdle() {
        connection.requireIdle();
        if (isStepping) {
            throw connection.dialect().error("busy");
        }
    }

    boolean isClosed() {
        return resource.isReleased();
    }

    void closeWithConnection() {
        resource.closeWithParent();
    }

    void close() {
        if (!isClosed()) {
            requireIdle();
            resource.release(true);
        }
    }

    void useBigInts(boolean wanted) {
        bigInts = wanted;
    }

    void usePrototype(JsValue wanted) {
        prototype = wanted;
        layout = null;
    }

    /** Starts a new run. Without values, the last ones stay bound. */
    Statement bind(Arguments args, int from) {
        long address = rewind();
        for (int i = from, count = args.count(); i < count; i++) {
            connection.check(connection.values().bind(address, i - from + 1, args.get(i), bigInts));
        }
        return this;
    }

    void bind(List<JsValue> values) {
        long address = rewind();
        for (int i = 0; i < values.size(); i++) {
            connection.check(connection.values().bind(address, i + 1, values.get(i), bigInts));
        }
    }

    /** Abandons a run that has rows left. Its end can still fail, since that is when a write commits. */
    long rewind() {
        long address = address();
        if (hasOpenCursor) {
            hasOpenCursor = false;
            connection.check(callSqlite(Api.RESET, address));
        }
        return address;
    }

    private int callSqlite(Api function, long address) {
        Connection outer = connection.enter();
        isStepping = true;
        try {
            return function.status(address);
        } finally {
            isStepping = false;
            connection.leave(outer);
        }
    }

    /** Whether there is another row. */
    private boolean step(long address) {
        int status = callSqlite(Api.STEP, address);
        boolean isFirstRow = !hasOpenCursor;
        hasOpenCursor = status == Api.ROW;
        if (status == Api.DONE) {
            // Nothing is left to wait for or to call back.
            Api.RESET.quick(address);
        } else if (status != Api.ROW) {
            RuntimeException error = connection.lastError();
            callSqlite(Api.RESET, address);
            connection.userCode().rethrow();
            throw error;
        } else if (isFirstRow) {
            followSchema(address);
        }
        connection.userCode().rethrow();
        return hasOpenCursor;
    }

    /** A change of the schema can change the columns. */
    private void followSchema(long address) {
        int current = (int) Api.STMT_STATUS.quick(address, TIMES_RECOMPILED, 0);
        if (current != compilation) {
            compilation = current;
            columnCount = (int) Api.COLUMN_COUNT.quick(address);
            layout = null;
        }
    }

    /** Returns how many rows it changed. */
    long runToEnd() {
        long address = resource.address();
        long before = connection.totalChanges();
        boolean hasRow = true;
        while (hasRow) {
            hasRow = step(address);
        }
        return connection.changesSince(before);
    }

    JsValue run() {
        return connection.describeChanges(runToEnd(), bigInts);
    }

    /** Null after the last. */
    Object next(int form) {
        long address = address();
        return step(address) ? row(address, form) : null;
    }

    Object first(int form) {
        Object row = next(form);
        rewind();
        return row;
    }

    List<Object> all(int form) {
        long address = resource.address();
        List<Object> rows = new ArrayList<>();
        while (step(address)) {
            rows.add(row(address, form));
        }
        return rows;
    }

    private Object row(long address, int form) {
        Object[] cells = new Object[columnCount];
        try {
            for (int i = 0; i < cells.length; i++) {
                long value = Api.COLUMN_VALUE.quick(address, i, 0);
                cells[i] = form == RAW
                        ? Values.readRaw(value)
                        : connection.values().read(value, bigInts);
            }
        } catch (RuntimeException | OutOfMemoryError failure) {
            rewind();
            throw failure;
        }
        if (form != OBJECT) {
            return cells;
        } else if (layout == null) {
            layout = new RecordLayout(describeColumns(Api.COLUMN_NAME), prototype);
        }
        return layout.create(cells);
    }

    /** SQLite's type for each column of the first row. */
    int[] columnTypes() {
        long address = rewind();
        step(address);
        int[] types = new int[Api.COLUMN_COUNT.status(address)];
        for (int i = 0; i < types.length; i++) {
            types[i] = Api.COLUMN_TYPE.status(address, i);
        }
        rewind();
        return types;
    }

    /** An element is null where SQLite has no answer. */
    List<String> describeColumns(Api fact) {
        return describe(Api.COLUMN_COUNT, fact, 0);
    }

    List<String> parameterNames() {
        return describe(Api.BIND_PARAMETER_COUNT, Api.BIND_PARAMETER_NAME, 1);
    }

    private List<String> describe(Api counter, Api fact, int firstIndex) {
        long address = address();
        List<String> texts = new ArrayList<>();
        for (int i = 0, count = counter.status(address); i < count; i++) {
            texts.add(fact.text(address, firstIndex + i));
        }
        return texts;
    }
}
