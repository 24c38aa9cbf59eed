package dev.bunj.core.posix;

import dev.bunj.core.errors.ScriptError;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Native memory for the arguments of one call. Closing it gives the memory back to its thread. */
public final class Scratch implements AutoCloseable {
    /** The most that one read or write moves through scratch memory. */
    public static final int TRANSFER_BYTES = 128 * 1024;

    private static final ThreadLocal<Region> REGION = ThreadLocal.withInitial(Region::new);

    private final Region region = REGION.get();
    private final int mark = region.used;
    private final List<ByteBuffer> oversized = new ArrayList<>(0);

    /** A piece of native memory, in the machine's byte order. */
    public record Block(ByteBuffer bytes, long address) {
        /** The NUL-terminated text at an offset. */
        public String text(int offset) {
            int end = offset;
            while (end < bytes.limit() && bytes.get(end) != 0) {
                end++;
            }
            byte[] copy = new byte[end - offset];
            bytes.get(offset, copy);
            return NativeText.decode(copy);
        }
    }

    private static final class Region {
        final ByteBuffer memory = ByteBuffer.allocateDirect(TRANSFER_BYTES + 4 * Abi.PATH_MAX);
        final long address = LibC.addressOf(memory);
        int used;
    }

    /** Memory with whatever it last held. */
    public Block allocate(int size) {
        int start = region.used;
        if (size > region.memory.capacity() - start) {
            ByteBuffer own = ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
            oversized.add(own);
            return new Block(own, LibC.addressOf(own));
        }
        region.used = start + ((size + 15) & ~15);
        return new Block(region.memory.slice(start, size).order(ByteOrder.nativeOrder()), region.address + start);
    }

    public Block zeroed(int size) {
        Block block = allocate(size);
        block.bytes().put(0, new byte[size]);
        return block;
    }

    /** The address of a NUL-terminated copy. Text with a NUL inside is refused, because C would cut it short. */
    public long cString(String text) {
        if (text.indexOf('\0') >= 0) {
            throw ScriptError.type("ERR_INVALID_ARG_VALUE", "A path or argument must not contain null bytes");
        }
        byte[] encoded = NativeText.encode(text);
        Block block = allocate(encoded.length + 1);
        block.bytes().put(0, encoded).put(encoded.length, (byte) 0);
        return block.address();
    }

    /** The address of a NULL-terminated array of C strings. */
    public long cStrings(List<String> texts) {
        Block pointers = zeroed((texts.size() + 1) * Long.BYTES);
        for (int i = 0; i < texts.size(); i++) {
            pointers.bytes().putLong(i * Long.BYTES, cString(texts.get(i)));
        }
        return pointers.address();
    }

    @Override
    public void close() {
        region.used = mark;
        // Until now, this list has kept their memory from being freed.
        oversized.clear();
    }
}
