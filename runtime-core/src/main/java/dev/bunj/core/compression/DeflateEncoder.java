package dev.bunj.core.compression;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import java.util.zip.Deflater;

/**
 * Raw deflate, with the header and trailer of zlib or gzip around it.
 *
 * <p>The JDK's window is always 32 KiB. For a reader with a smaller one, the history is dropped each time it fills that.
 */
final class DeflateEncoder implements Codec {
    private static final int JDK_WINDOW_BITS = 15;
    private static final int METHOD_DEFLATE = 8;
    private static final byte SYSTEM_UNIX = 3;

    private final Format format;
    private final Deflater deflater;
    private final Checksum checksum;
    private final long window;
    private long history;
    private ByteBuffer framing = ByteBuffer.allocate(0);
    private boolean ended;

    DeflateEncoder(Format format, CodecSettings settings) {
        this.format = format;
        deflater = new Deflater(settings.level(), true);
        checksum = format == Format.GZIP ? new CRC32() : new Adler32();
        int windowBits = Math.max(settings.windowBits(), 9);
        window = windowBits < JDK_WINDOW_BITS ? 1L << windowBits : Long.MAX_VALUE;
        tune(settings.level(), settings.strategy());
        byte[] dictionary = format == Format.GZIP ? new byte[0] : settings.dictionaryBytes();
        if (dictionary.length > 0) {
            history = Math.min(dictionary.length, window / 2);
            deflater.setDictionary(dictionary, dictionary.length - (int) history, (int) history);
        }
        if (format == Format.GZIP) {
            byte effort = (byte) (settings.level() == 9 ? 2 : effort(settings) == 0 ? 4 : 0);
            framing =
                    ByteBuffer.wrap(new byte[] {0x1F, (byte) 0x8B, METHOD_DEFLATE, 0, 0, 0, 0, 0, effort, SYSTEM_UNIX});
        } else if (format != Format.RAW) {
            framing = zlibHeader(windowBits, effort(settings), dictionary);
        }
    }

    /** From 0, the fastest, to 3. */
    private static int effort(CodecSettings settings) {
        int level = settings.level() < 0 ? 6 : settings.level();
        return level < 2 || settings.strategy() >= Deflater.HUFFMAN_ONLY ? 0 : 2 + Integer.signum(level - 6);
    }

    private static ByteBuffer zlibHeader(int windowBits, int effort, byte[] dictionary) {
        int fields = (windowBits - 8) << 12 | METHOD_DEFLATE << 8 | effort << 6 | (dictionary.length > 0 ? 0x20 : 0);
        ByteBuffer header = ByteBuffer.allocate(6).putShort((short) (fields + 31 - fields % 31));
        if (dictionary.length > 0) {
            Adler32 identity = new Adler32();
            identity.update(dictionary);
            header.putInt((int) identity.getValue());
        }
        return header.flip();
    }

    @Override
    public void process(ByteBuffer in, ByteBuffer out, Flush flush) {
        Codecs.move(framing, out);
        while (out.hasRemaining() && !deflater.finished()) {
            boolean fillsWindow = in.remaining() > window - history;
            ByteBuffer piece = in.slice(in.position(), fillsWindow ? (int) (window - history) : in.remaining());
            deflate(piece, out, fillsWindow ? Flush.FULL : flush);
            history += piece.position();
            in.position(in.position() + piece.position());
            checksum.update(piece.flip());
            if (!fillsWindow) {
                break;
            } else if (out.hasRemaining()) {
                history = 0;
            }
        }
        if (deflater.finished() && !ended) {
            ended = true;
            framing = trailer();
            Codecs.move(framing, out);
        }
    }

    private void deflate(ByteBuffer piece, ByteBuffer out, Flush flush) {
        deflater.setInput(piece);
        if (flush == Flush.FINISH) {
            deflater.finish();
        }
        deflater.deflate(
                out,
                switch (flush) {
                    case NONE, FINISH -> Deflater.NO_FLUSH;
                    case SYNC -> Deflater.SYNC_FLUSH;
                    case FULL -> Deflater.FULL_FLUSH;
                });
    }

    private ByteBuffer trailer() {
        ByteBuffer trailer = ByteBuffer.allocate(8);
        if (format == Format.GZIP) {
            trailer.order(ByteOrder.LITTLE_ENDIAN)
                    .putInt((int) checksum.getValue())
                    .putInt((int) deflater.getBytesRead());
        } else if (format != Format.RAW) {
            trailer.putInt((int) checksum.getValue());
        }
        return trailer.flip();
    }

    @Override
    public void tune(int level, int strategy) {
        deflater.setLevel(level);
        // The JDK lacks Z_RLE and Z_FIXED. A strategy changes the size of the output, never its meaning.
        deflater.setStrategy(strategy <= Deflater.HUFFMAN_ONLY ? strategy : Deflater.DEFAULT_STRATEGY);
        // The change takes effect in the next call, and only after that call's input.
        deflater.setInput(new byte[0]);
        ByteBuffer waiting = ByteBuffer.allocate(framing.remaining() + 64).put(framing);
        deflater.deflate(waiting);
        framing = waiting.flip();
    }

    @Override
    public void close() {
        deflater.end();
    }
}
