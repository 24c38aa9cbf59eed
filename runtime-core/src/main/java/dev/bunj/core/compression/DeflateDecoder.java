package dev.bunj.core.compression;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Raw deflate, zlib, and gzip of any number of members. */
final class DeflateDecoder implements Codec {
    private static final int Z_NEED_DICT = 2;

    private final Format format;
    private final byte[] dictionary;
    private final CRC32 checksum = new CRC32();
    private final ByteBuffer trailer = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    /** Made at the first byte, which may decide the format. */
    private Inflater inflater;
    /** Null unless the stream is gzip. */
    private GzipHeader header;

    DeflateDecoder(Format format, CodecSettings settings) {
        this.format = format;
        this.dictionary = settings.dictionaryBytes();
    }

    @Override
    public void process(ByteBuffer in, ByteBuffer out, Flush flush) {
        if (inflater == null && in.hasRemaining()) {
            start(in.get(in.position()));
        }
        boolean complete = inflater != null && (header == null ? inflate(in, out) : readMembers(in, out));
        if (!complete && flush == Flush.FINISH && out.hasRemaining()) {
            throw Codecs.cutShort();
        }
    }

    private void start(byte first) {
        boolean gzip = format == Format.GZIP || (format == Format.ZLIB_OR_GZIP && first == GzipHeader.FIRST_BYTE);
        header = gzip ? new GzipHeader() : null;
        inflater = new Inflater(gzip || format == Format.RAW);
        if (format == Format.RAW && dictionary.length > 0) {
            inflater.setDictionary(dictionary);
        }
    }

    /** True if it stopped at the end of a member. */
    private boolean readMembers(ByteBuffer in, ByteBuffer out) {
        while (trailer.hasRemaining() || startNextMember(in)) {
            if (!header.read(in)) {
                return false;
            }
            int start = out.position();
            boolean ended = inflate(in, out);
            checksum.update(out.slice(start, out.position() - start));
            if (!ended || Codecs.move(in, trailer) == 0 || trailer.hasRemaining()) {
                return false;
            } else if (trailer.getInt(0) != (int) checksum.getValue()) {
                throw Codecs.damaged("incorrect data check");
            } else if (trailer.getInt(Integer.BYTES) != (int) inflater.getBytesWritten()) {
                throw Codecs.damaged("incorrect length check");
            }
        }
        return true;
    }

    /** Zeros after a member are padding. */
    private boolean startNextMember(ByteBuffer in) {
        if (!in.hasRemaining() || in.get(in.position()) == 0) {
            return false;
        }
        header = new GzipHeader();
        inflater.reset();
        checksum.reset();
        trailer.clear();
        return true;
    }

    /** True at the end of the deflate stream. */
    private boolean inflate(ByteBuffer in, ByteBuffer out) {
        if (inflater.finished()) {
            return true;
        }
        try {
            inflater.setInput(in);
            inflater.inflate(out);
            if (inflater.needsDictionary()) {
                supplyDictionary();
                inflater.inflate(out);
            }
            return inflater.finished();
        } catch (DataFormatException e) {
            throw Codecs.damaged(e.getMessage());
        }
    }

    private void supplyDictionary() {
        if (dictionary.length == 0) {
            throw Codecs.failure("Z_NEED_DICT", Z_NEED_DICT, "Missing dictionary");
        }
        try {
            inflater.setDictionary(dictionary);
        } catch (IllegalArgumentException _) {
            throw Codecs.failure("Z_NEED_DICT", Z_NEED_DICT, "Bad dictionary");
        }
    }

    @Override
    public void close() {
        if (inflater != null) {
            inflater.end();
        }
    }
}
