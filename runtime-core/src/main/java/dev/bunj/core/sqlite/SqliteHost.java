package dev.bunj.core.sqlite;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.posix.Scratch;
import dev.bunj.core.runtime.ScriptRuntime;

/** SQLite, for {@code bun:sqlite} and {@code node:sqlite}. */
public final class SqliteHost implements Host {
    private static final int OPEN_URI = 0x40;

    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        Resources resources = new Resources(runtime.loop());
        Callbacks callbacks = new Callbacks();
        exports.function("open", args -> {
            String path = locate(runtime.files(), args.string(0), args.int32(1));
            return new Connection(path, args.int32(1), Dialect.from(args.get(2)), resources, callbacks);
        });
        exports.function("loadExtension", args -> {
            String name = args.string(1);
            return connection(args)
                    .loadExtension(name.contains("/") ? runtime.files().locate(name) : name, args.stringOrNull(2));
        });
        exportConnections(exports);
        exportStatements(exports);
        exports.function(
                "startBackup",
                args -> new Backup(connection(args), args.string(1), args.host(2, Connection.class), args.string(3)));
        exports.function("stepBackup", args -> args.host(0, Backup.class).step(args.int32(1)));
        exports.action("finishBackup", args -> args.host(0, Backup.class).finish());
    }

    private static String locate(FileAccess files, String path, int flags) {
        boolean isUri = path.startsWith("file:");
        if (path.equals(":memory:") || (isUri && (flags & OPEN_URI) != 0)) {
            return path;
        }
        // This build of SQLite would read such a name as a URI even without the flag.
        return files.locate(isUri ? "./" + path : path);
    }

    private static void exportConnections(HostExports exports) {
        exports.action("close", args -> connection(args).close(args.bool(1)));
        exports.action("closeStatements", args -> connection(args).closeStatements());
        exports.function(
                "inTransaction",
                args -> Api.GET_AUTOCOMMIT.status(connection(args).address()) == 0);
        exports.function("execute", args -> connection(args).execute(args.string(1), args.get(2), args.bool(3)));
        exports.function("prepare", args -> connection(args).prepare(args.string(1), args.int32(2)));
        exports.action("configure", args -> {
            Connection connection = connection(args);
            connection.check(Api.DB_CONFIG.status(connection.address(), args.int32(1), args.bool(2) ? 1 : 0));
        });
        exports.action(
                "setBusyTimeout", args -> Api.BUSY_TIMEOUT.call(connection(args).address(), args.int32(1)));
        exports.function("limit", args -> Api.LIMIT.status(connection(args).address(), args.int32(1), args.int32(2)));
        exports.function("fileName", args -> {
            try (Scratch scratch = new Scratch()) {
                return Api.DB_FILENAME.text(connection(args).address(), scratch.cString(args.string(1)));
            }
        });
        exports.function(
                "fileControl", args -> connection(args).fileControl(args.string(1), args.int32(2), args.bytes(3)));
        exports.function("serialize", args -> Images.serialize(connection(args), args.string(1)));
        exports.action(
                "deserialize",
                args -> Images.deserialize(connection(args), args.string(1), args.bytes(2), args.bool(3)));
        exports.action("define", args -> connection(args).userCode().define(args.get(1)));
        exports.action("setUpdateHook", args -> connection(args).userCode().setUpdateHook(args.get(1)));
        exports.action("setAuthorizer", args -> connection(args).userCode().setAuthorizer(args.get(1)));
    }

    private static void exportStatements(HostExports exports) {
        exports.function("run", args -> statement(args).bind(args, 1).run());
        exports.function("first", args -> statement(args).bind(args, 2).first(args.int32(1)));
        exports.function("all", args -> statement(args).bind(args, 2).all(args.int32(1)));
        exports.action("bind", args -> statement(args).bind(args, 1));
        exports.function("next", args -> statement(args).next(args.int32(1)));
        exports.action("finalize", args -> statement(args).close());
        exports.function("isFinalized", args -> statement(args).isClosed());
        exports.action("closeWithConnection", args -> statement(args).closeWithConnection());
        exports.action("useBigInts", args -> statement(args).useBigInts(args.bool(1)));
        exports.action("usePrototype", args -> statement(args).usePrototype(args.get(1)));
        exports.function("parameterNames", args -> statement(args).parameterNames());
        exports.function("columnTypes", args -> statement(args).columnTypes());
        exports.function(
                "describeColumns", args -> statement(args).describeColumns(Api.valueOf("COLUMN_" + args.string(1))));
        exports.function(
                "isReadOnly", args -> Api.STMT_READONLY.status(statement(args).address()) != 0);
        exports.function("sourceSql", args -> Api.SQL.text(statement(args).address()));
        exports.function(
                "expandedSql",
                args -> Connection.takeText(
                        Api.EXPANDED_SQL.call(statement(args).address())));
        exports.function(
                "counter", args -> Api.STMT_STATUS.status(statement(args).address(), args.int32(1), args.int32(2)));
    }

    private static Connection connection(Arguments args) {
        return args.host(0, Connection.class);
    }

    private static Statement statement(Arguments args) {
        return args.host(0, Statement.class);
    }
}
