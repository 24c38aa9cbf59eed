package dev.bunj.core.sqlite;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.foreign.NativeMemory;
import dev.bunj.core.posix.Scratch;
import java.nio.ByteBuffer;

/** A whole database as bytes. */
final class Images {
    private static final int FREE_ON_CLOSE = 1;
    private static final int RESIZEABLE = 2;
    private static final int READ_ONLY = 4;
    private static final int FORMAT_VERSIONS_OFFSET = 18;
    private static final short WAL_FORMAT = 0x0202;
    private static final short ROLLBACK_FORMAT = 0x0101;

    private Images() {}

    static byte[] serialize(Connection connection, String schema) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block size = scratch.zeroed(Long.BYTES);
            long db = connection.address();
            long image = connection.whileEntered(() -> Api.SERIALIZE.call(db, scratch.cString(schema), size.address()));
            try {
                long length = size.bytes().getLong(0);
                connection.userCode().rethrow();
                if (length < 0) {
                    throw Api.DB_FILENAME.call(db, scratch.cString(schema)) == 0
                            ? connection.dialect().sqliteError(Api.ERROR, "unknown database " + schema, -1)
                            : connection.lastError();
                } else if (length > Integer.MAX_VALUE || (image == 0 && length > 0)) {
                    throw ScriptError.range("ERR_OUT_OF_RANGE", "The database is too large for a buffer");
                }
                return NativeMemory.copy(image, (int) length);
            } finally {
                Api.FREE.status(image);
            }
        }
    }

    static void deserialize(Connection connection, String schema, ByteBuffer bytes, boolean readOnly) {
        try (Scratch scratch = new Scratch()) {
            long db = connection.address();
            long name = scratch.cString(schema);
            int length = bytes.remaining();
            long image = Api.MALLOC64.call(length);
            if (image == 0) {
                throw connection.errorOf(Api.NOMEM);
            }
            ByteBuffer copy = NativeMemory.view(image, length).put(bytes);
            // Memory has no write-ahead log, and SQLite would refuse an image that asks for one.
            if (length > FORMAT_VERSIONS_OFFSET + 1 && copy.getShort(FORMAT_VERSIONS_OFFSET) == WAL_FORMAT) {
                copy.putShort(FORMAT_VERSIONS_OFFSET, ROLLBACK_FORMAT);
            }
            int flags = FREE_ON_CLOSE | (readOnly ? READ_ONLY : RESIZEABLE);
            connection.check((int)
                    connection.whileEntered(() -> Api.DESERIALIZE.status(db, name, image, length, length, flags)));
        }
    }
}
