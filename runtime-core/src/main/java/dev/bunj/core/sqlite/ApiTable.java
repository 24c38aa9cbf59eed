package dev.bunj.core.sqlite;

import dev.bunj.core.foreign.NativeCalls;
import dev.bunj.core.foreign.NativeMemory;
import java.lang.foreign.Arena;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.core.NativeDB;

/**
 * Finds SQLite's C API inside sqlite-jdbc's library, which exports none of it. SQLite hands every extension a table of
 * all its functions, so this poses as one: for a moment, the default VFS resolves any symbol to a Java callback.
 */
final class ApiTable {
    /** Of {@code xDlSym} in {@code sqlite3_vfs}. */
    private static final int SYMBOL_RESOLVER_OFFSET = 88;

    private static final long TABLE = find();

    private ApiTable() {}

    /** @param slot the function's place in {@code sqlite3_api_routines}, which never changes */
    static long function(int slot) {
        return NativeMemory.readLong(TABLE + (long) slot * Long.BYTES);
    }

    private static long find() {
        try (Arena arena = Arena.ofConfined()) {
            loadLibrary();
            NativeDB driver = new NativeDB("", ":memory:", null);
            method("_open", String.class, int.class).invoke(driver, ":memory:", Connection.OPEN_READ_WRITE);
            Field pointer = NativeDB.class.getDeclaredField("pointer");
            pointer.setAccessible(true);
            // A connection starts with the address of its VFS.
            long resolverSlot = NativeMemory.readLong(pointer.getLong(driver)) + SYMBOL_RESOLVER_OFFSET;
            long resolver = NativeMemory.readLong(resolverSlot);
            long[] table = {0};
            long entryPoint = NativeCalls.upcall(
                    Callbacks.SIGNATURE,
                    arguments -> {
                        table[0] = arguments[2];
                        return Api.OK;
                    },
                    arena);
            NativeMemory.writeLong(resolverSlot, NativeCalls.upcall(Callbacks.SIGNATURE, _ -> entryPoint, arena));
            try {
                driver.enable_load_extension(true);
                driver._exec("select load_extension('libc.so.6', 'entry')");
            } finally {
                NativeMemory.writeLong(resolverSlot, resolver);
                method("_close").invoke(driver);
            }
            return table[0];
        } catch (Exception e) {
            throw new LinkageError("SQLite cannot be loaded: " + e.getMessage(), e);
        }
    }

    private static void loadLibrary() throws Exception {
        String home = System.getProperty("bunj.home");
        if (home == null) {
            SQLiteJDBCLoader.initialize();
        } else {
            System.load(home + "/lib/native/libsqlitejdbc.so");
        }
    }

    private static Method method(String name, Class<?>... parameters) throws NoSuchMethodException {
        Method method = NativeDB.class.getDeclaredMethod(name, parameters);
        method.setAccessible(true);
        return method;
    }
}
