package dev.bunj.core.sqlite;

import dev.bunj.core.foreign.NativeCalls;
import dev.bunj.core.foreign.NativeMemory;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;

/**
 * The functions of SQLite's C API, without their {@code sqlite3_} prefix. The quick ways to call one skip the JVM's
 * change of thread state, and suit only a function that neither waits nor calls back.
 */
@SuppressWarnings("ImmutableEnumChecker") // The address of a function is constant.
enum Api {
    AGGREGATE_CONTEXT(0),
    BIND_BLOB(2),
    BIND_DOUBLE(3),
    BIND_INT64(5),
    BIND_NULL(6),
    BIND_PARAMETER_COUNT(7),
    BIND_PARAMETER_NAME(9),
    BIND_TEXT(10),
    BUSY_TIMEOUT(14),
    COLUMN_COUNT(22),
    COLUMN_DATABASE_NAME(23),
    COLUMN_DECLTYPE(25),
    COLUMN_NAME(30),
    COLUMN_ORIGIN_NAME(32),
    COLUMN_TABLE_NAME(34),
    COLUMN_TYPE(38),
    COLUMN_VALUE(39),
    ERRMSG(53),
    FINALIZE(57),
    FREE(58),
    GET_AUTOCOMMIT(60),
    LAST_INSERT_ROWID(65),
    RESET(77),
    RESULT_BLOB(78),
    RESULT_DOUBLE(79),
    RESULT_INT64(83),
    RESULT_NULL(84),
    RESULT_TEXT(85),
    SET_AUTHORIZER(91),
    STEP(94),
    UPDATE_HOOK(100),
    USER_DATA(101),
    VALUE_BLOB(102),
    VALUE_BYTES(103),
    VALUE_DOUBLE(105),
    VALUE_INT64(107),
    VALUE_TEXT(109),
    VALUE_TYPE(113),
    FILE_CONTROL(127),
    OPEN_V2(135),
    RESULT_ERROR_CODE(146),
    LIMIT(151),
    SQL(153),
    BACKUP_FINISH(155),
    BACKUP_INIT(156),
    BACKUP_PAGECOUNT(157),
    BACKUP_REMAINING(158),
    BACKUP_STEP(159),
    CREATE_FUNCTION_V2(162),
    DB_CONFIG(163),
    EXTENDED_ERRCODE(166),
    STMT_STATUS(170),
    CLOSE_V2(179),
    DB_FILENAME(180),
    ERRSTR(183),
    STMT_READONLY(185),
    LOAD_EXTENSION(196),
    MALLOC64(197),
    EXPANDED_SQL(215),
    PREPARE_V3(217),
    CREATE_WINDOW_FUNCTION(239),
    CHANGES64(253),
    TOTAL_CHANGES64(254),
    ERROR_OFFSET(256),
    DESERIALIZE(262),
    SERIALIZE(263);

    static final int OK = 0;
    static final int ERROR = 1;
    static final int NOMEM = 7;
    static final int ROW = 100;
    static final int DONE = 101;

    /** In place of a destructor, has SQLite copy the bytes. */
    private static final long TRANSIENT = -1;

    private static final Linker.Option QUICKLY = Linker.Option.critical(true);
    private static final MethodHandle NARROW = NativeCalls.downcall("LL");
    private static final MethodHandle WIDE = NativeCalls.downcall("LLLLLLLLLLL");
    private static final MethodHandle QUICK = NativeCalls.downcall("LLLL", QUICKLY);
    private static final MethodHandle QUICK_DOUBLE = NativeCalls.downcall("DLLD", QUICKLY);
    private static final MethodHandle QUICK_WITH_DOUBLE = NativeCalls.downcall("LLLD", QUICKLY);
    private static final MethodHandle QUICK_BIND = NativeCalls.downcall("LLLPLL", QUICKLY);

    private final MemorySegment address;

    Api(int slot) {
        address = MemorySegment.ofAddress(ApiTable.function(slot));
    }

    /** For a function that returns an int. */
    int status(long only) {
        try {
            return (int) (long) NARROW.invokeExact(address, only);
        } catch (Throwable failure) {
            throw NativeCalls.rethrow(failure);
        }
    }

    int status(long... arguments) {
        return (int) call(arguments);
    }

    long call(long... arguments) {
        long[] a = Arrays.copyOf(arguments, 10);
        try {
            return (long) WIDE.invokeExact(address, a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9]);
        } catch (Throwable failure) {
            throw NativeCalls.rethrow(failure);
        }
    }

    /** For a function that returns text which SQLite owns, or null. */
    String text(long... arguments) {
        return NativeMemory.text(call(arguments));
    }

    long quick(long only) {
        return quick(only, 0, 0);
    }

    long quick(long first, long second, long third) {
        try {
            return (long) QUICK.invokeExact(address, first, second, third);
        } catch (Throwable failure) {
            throw NativeCalls.rethrow(failure);
        }
    }

    double quickDouble(long only) {
        try {
            return (double) QUICK_DOUBLE.invokeExact(address, only, 0L, 0.0);
        } catch (Throwable failure) {
            throw NativeCalls.rethrow(failure);
        }
    }

    int quickWithDouble(long first, long second, double number) {
        try {
            return (int) (long) QUICK_WITH_DOUBLE.invokeExact(address, first, second, number);
        } catch (Throwable failure) {
            throw NativeCalls.rethrow(failure);
        }
    }

    /** SQLite copies the bytes straight from the Java heap. */
    int bindBytes(long statement, long index, MemorySegment bytes) {
        try {
            return (int) (long) QUICK_BIND.invokeExact(address, statement, index, bytes, bytes.byteSize(), TRANSIENT);
        } catch (Throwable failure) {
            throw NativeCalls.rethrow(failure);
        }
    }

    void resultBytes(long context, long bytes, int length) {
        call(context, bytes, length, TRANSIENT);
    }
}
