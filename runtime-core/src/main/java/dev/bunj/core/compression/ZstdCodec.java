package dev.bunj.core.compression;

import com.github.luben.zstd.EndDirective;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.nio.ByteBuffer;

/** Zstandard, in either direction. Its library takes only native memory, so bytes pass through two small buffers. */
abstract class ZstdCodec implements Codec {
    private static final int STAGE_BYTES = 16 * 1024;
    private static final int WINDOW_LOG_MAX = 100;

    private final ByteBuffer source = ByteBuffer.allocateDirect(STAGE_BYTES);
    private final ByteBuffer target = ByteBuffer.allocateDirect(STAGE_BYTES);

    /** Whether the last call completed a frame, or a flush. */
    boolean complete;

    static Codec encoder(CodecSettings settings) {
        return new Compressor(settings);
    }

    static Codec decoder(CodecSettings settings) {
        return new Decompressor(settings);
    }

    abstract boolean convert(ByteBuffer from, ByteBuffer to, Flush flush);

    /** One call of the library. The flush applies only once the last of the input is staged. */
    final void advance(ByteBuffer in, ByteBuffer out, Flush flush) {
        boolean isLast = Codecs.move(in.duplicate(), source.clear()) == in.remaining();
        target.clear().limit(Math.min(STAGE_BYTES, out.remaining()));
        try {
            complete = convert(source.flip(), target, isLast ? flush : Flush.NONE);
        } catch (ZstdException e) {
            int errno = (int) Math.abs(e.getErrorCode());
            throw Codecs.failure(ZstdErrors.nameOf(errno), errno, e.getMessage());
        }
        in.position(in.position() + source.position());
        out.put(target.flip());
    }

    final boolean producedNothing() {
        return target.limit() == 0;
    }

    private static final class Compressor extends ZstdCodec {
        private final ZstdCompressCtx context = new ZstdCompressCtx();
        private boolean ended;

        Compressor(CodecSettings settings) {
            try {
                settings.parameters().forEach(this::set);
                if (settings.dictionary() != null) {
                    context.loadDict(settings.dictionaryBytes());
                }
                if (settings.pledgedSize() >= 0) {
                    context.setPledgedSrcSize(settings.pledgedSize());
                }
            } catch (ZstdException _) {
                context.close();
                throw Codecs.badParameter();
            }
        }

        private void set(int parameter, int value) {
            switch (parameter) {
                case 100 -> context.setLevel(value);
                case 101 -> context.setWindowLog(value);
                case 102 -> context.setHashLog(value);
                case 103 -> context.setChainLog(value);
                case 104 -> context.setSearchLog(value);
                case 105 -> context.setMinMatch(value);
                case 106 -> context.setTargetLength(value);
                case 107 -> context.setStrategy(value);
                case 200 -> context.setContentSize(value != 0);
                case 201 -> context.setChecksum(value != 0);
                case 202 -> context.setDictID(value != 0);
                default -> {} // Threads and long-distance matching change only the speed and the size.
            }
        }

        @Override
        public void process(ByteBuffer in, ByteBuffer out, Flush flush) {
            while (out.hasRemaining() && !ended) {
                advance(in, out, flush);
                if (!in.hasRemaining() && (complete || flush == Flush.NONE)) {
                    ended = flush == Flush.FINISH;
                    return;
                }
            }
        }

        @Override
        boolean convert(ByteBuffer from, ByteBuffer to, Flush flush) {
            return context.compressDirectByteBufferStream(
                    to,
                    from,
                    switch (flush) {
                        case NONE -> EndDirective.CONTINUE;
                        case SYNC, FULL -> EndDirective.FLUSH;
                        case FINISH -> EndDirective.END;
                    });
        }

        @Override
        public void close() {
            context.close();
        }
    }

    private static final class Decompressor extends ZstdCodec {
        private final ZstdDecompressCtx context = new ZstdDecompressCtx();

        Decompressor(CodecSettings settings) {
            int windowLog = settings.parameters().getOrDefault(WINDOW_LOG_MAX, 0);
            if (windowLog != 0 && (windowLog < 10 || windowLog > 31)) {
                context.close();
                throw Codecs.badParameter();
            }
            if (settings.dictionary() != null) {
                context.loadDict(settings.dictionaryBytes());
            }
        }

        @Override
        public void process(ByteBuffer in, ByteBuffer out, Flush flush) {
            while (out.hasRemaining() && (!complete || startsFrame(in))) {
                advance(in, out, Flush.NONE);
                if (!complete && !in.hasRemaining() && producedNothing()) {
                    if (flush == Flush.FINISH) {
                        throw Codecs.cutShort();
                    }
                    return;
                }
            }
        }

        /** Judged by the first byte of the magic number of a frame, or of a skippable frame. */
        private static boolean startsFrame(ByteBuffer in) {
            return in.hasRemaining() && (in.get(in.position()) == 0x28 || (in.get(in.position()) & 0xF0) == 0x50);
        }

        @Override
        boolean convert(ByteBuffer from, ByteBuffer to, Flush flush) {
            return context.decompressDirectByteBufferStream(to, from);
        }

        @Override
        public void close() {
            context.close();
        }
    }
}
