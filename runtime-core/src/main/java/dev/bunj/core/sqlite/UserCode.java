package dev.bunj.core.sqlite;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.foreign.NativeCalls;
import dev.bunj.core.foreign.NativeMemory;
import dev.bunj.core.posix.Scratch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The JavaScript that one connection calls: functions, aggregates, the update hook and the authorizer. */
final class UserCode {
    private static final int UTF8 = 1;
    private static final int DENY = 1;

    private final Connection connection;
    private final Callbacks callbacks;
    private final List<SqlFunction> functions = new ArrayList<>();
    /** By the address of SQLite's state for a group of rows. */
    private final Map<Long, JsValue> accumulators = new HashMap<>();

    private final Set<Long> windows = new HashSet<>();
    private JsValue updateHook;
    private JsValue authorizer;
    private int depth;
    private Throwable thrown;

    /** A scalar function has only a step. The facade's {@code SqlFunction} documents each member. */
    private record SqlFunction(
            String name, boolean bigInts, JsValue step, JsValue start, JsValue inverse, JsValue result) {}

    UserCode(Connection connection, Callbacks callbacks) {
        this.connection = connection;
        this.callbacks = callbacks;
    }

    boolean isRunning() {
        return depth > 0;
    }

    /** Throws what a callback threw, now that no C frames are in the way. */
    void rethrow() {
        if (thrown != null) {
            Throwable failure = thrown;
            thrown = null;
            throw NativeCalls.rethrow(failure);
        }
    }

    void define(JsValue definition) {
        SqlFunction function = new SqlFunction(
                definition.get("name").asString(),
                definition.get("bigInts").asBoolean(),
                definition.get("step"),
                definition.get("start"),
                definition.get("inverse"),
                definition.get("result"));
        long db = connection.address();
        int arity = definition.get("arity").asInt();
        int flags = UTF8 | definition.get("flags").asInt();
        int id = functions.size();
        functions.add(function);
        try (Scratch scratch = new Scratch()) {
            long name = scratch.cString(function.name());
            boolean isWindow = function.inverse().isFunction();
            connection.check(
                    function.start().isUndefined()
                            ? Api.CREATE_FUNCTION_V2.status(
                                    db, name, arity, flags, id, callbacks.address(Callbacks.Kind.SCALAR))
                            : Api.CREATE_WINDOW_FUNCTION.status(
                                    db,
                                    name,
                                    arity,
                                    flags,
                                    id,
                                    callbacks.address(Callbacks.Kind.STEP),
                                    callbacks.address(Callbacks.Kind.FINAL),
                                    isWindow ? callbacks.address(Callbacks.Kind.VALUE) : 0,
                                    isWindow ? callbacks.address(Callbacks.Kind.INVERSE) : 0));
        }
    }

    void setUpdateHook(JsValue hook) {
        Api.UPDATE_HOOK.call(connection.address(), hook.isNullish() ? 0 : callbacks.address(Callbacks.Kind.UPDATE));
        updateHook = hook;
    }

    void setAuthorizer(JsValue hook) {
        Api.SET_AUTHORIZER.call(
                connection.address(), hook.isNullish() ? 0 : callbacks.address(Callbacks.Kind.AUTHORIZE));
        authorizer = hook;
    }

    long call(Callbacks.Kind kind, long[] arguments) {
        depth++;
        try {
            switch (kind) {
                case AUTHORIZE -> {
                    return thrown == null ? authorize(arguments) : DENY;
                }
                case UPDATE ->
                    updateHook.call(
                            (int) arguments[1],
                            text(arguments[2]),
                            text(arguments[3]),
                            Values.rounded(arguments[4], true));
                default -> callFunction(kind, arguments[0], (int) arguments[1], arguments[2]);
            }
            return Api.OK;
        } catch (Throwable failure) {
            thrown = thrown == null ? failure : thrown;
            if (kind != Callbacks.Kind.AUTHORIZE && kind != Callbacks.Kind.UPDATE) {
                Api.RESULT_ERROR_CODE.call(arguments[0], Api.ERROR);
            }
            return DENY;
        } finally {
            depth--;
        }
    }

    private int authorize(long[] arguments) {
        return authorizer
                .call(
                        (int) arguments[1],
                        text(arguments[2]),
                        text(arguments[3]),
                        text(arguments[4]),
                        text(arguments[5]))
                .asInt();
    }

    private static Object text(long address) {
        return address == 0 ? JsValue.NULL : NativeMemory.text(address);
    }

    private void callFunction(Callbacks.Kind kind, long context, int count, long values) {
        SqlFunction function = functions.get((int) Api.USER_DATA.quick(context));
        if (kind == Callbacks.Kind.SCALAR) {
            answer(context, function, function.step().call(read(function, 0, count, values)));
            return;
        }
        long group = Api.AGGREGATE_CONTEXT.quick(context, 1, 0);
        JsValue known = kind == Callbacks.Kind.FINAL ? accumulators.remove(group) : accumulators.get(group);
        // A window has given all its results by the time that it ends.
        boolean endsWindow = kind == Callbacks.Kind.FINAL && windows.remove(group);
        if (thrown != null || endsWindow) {
            return;
        } else if (kind == Callbacks.Kind.VALUE) {
            windows.add(group);
        }
        JsValue accumulator = known == null ? function.start().call() : known;
        if (kind == Callbacks.Kind.FINAL || kind == Callbacks.Kind.VALUE) {
            answer(context, function, function.result().call(accumulator));
        } else {
            Object[] arguments = read(function, 1, count, values);
            arguments[0] = accumulator;
            JsValue next = (kind == Callbacks.Kind.STEP ? function.step() : function.inverse()).call(arguments);
            accumulators.put(group, next);
        }
    }

    private Object[] read(SqlFunction function, int skipped, int count, long values) {
        Object[] arguments = new Object[skipped + count];
        for (int i = 0; i < count; i++) {
            long value = NativeMemory.readLong(values + (long) i * Long.BYTES);
            arguments[skipped + i] = connection.values().read(value, function.bigInts());
        }
        return arguments;
    }

    private void answer(long context, SqlFunction function, JsValue value) {
        connection.values().result(context, value, function.bigInts(), function.name());
    }
}
