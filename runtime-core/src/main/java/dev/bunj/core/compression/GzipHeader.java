package dev.bunj.core.compression;

import java.nio.ByteBuffer;

/** Reads past the header of a gzip member, which may arrive a byte at a time. */
final class GzipHeader {
    static final int FIRST_BYTE = 0x1F;

    private static final int SECOND_BYTE = 0x8B;
    private static final int METHOD_DEFLATE = 8;
    private static final int FIXED_BYTES = 10;
    private static final int HAS_CHECKSUM = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int RESERVED = 0xE0;

    private int count;
    private boolean startsRight;
    /** The flags of the optional fields that are still to come. */
    private int awaited;

    private int fieldCount;
    private int extraLength;

    /** True once the whole header has been read. */
    boolean read(ByteBuffer in) {
        while (!isComplete() && in.hasRemaining()) {
            int next = in.get() & 0xFF;
            if (count < FIXED_BYTES) {
                readFixed(count++, next);
            } else {
                readOptional(next);
            }
        }
        return isComplete();
    }

    private boolean isComplete() {
        return count == FIXED_BYTES && awaited == 0;
    }

    private void readFixed(int index, int value) {
        if (index == 0) {
            startsRight = value == FIRST_BYTE;
        } else if (index == 1 && !(startsRight && value == SECOND_BYTE)) {
            throw Codecs.damaged("incorrect header check");
        } else if (index == 2 && value != METHOD_DEFLATE) {
            throw Codecs.damaged("unknown compression method");
        } else if (index == 3) {
            if ((value & RESERVED) != 0) {
                throw Codecs.damaged("unknown header flags set");
            }
            awaited = value & (HAS_CHECKSUM | HAS_EXTRA | HAS_NAME | HAS_COMMENT);
        }
    }

    private void readOptional(int value) {
        int index = fieldCount++;
        if ((awaited & HAS_EXTRA) != 0) {
            extraLength |= index < 2 ? value << (8 * index) : 0;
            finishIf(fieldCount == 2 + extraLength, HAS_EXTRA);
        } else if ((awaited & HAS_NAME) != 0) {
            finishIf(value == 0, HAS_NAME);
        } else if ((awaited & HAS_COMMENT) != 0) {
            finishIf(value == 0, HAS_COMMENT);
        } else {
            finishIf(fieldCount == 2, HAS_CHECKSUM);
        }
    }

    private void finishIf(boolean finished, int field) {
        if (finished) {
            awaited &= ~field;
            fieldCount = 0;
        }
    }
}
