package dev.bunj.core.net.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.engine.JsPromise;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.loop.EventLoop;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** The body of a request or response as it arrives. It stops its connection's reading while nobody takes it. */
public final class IncomingBody {
    private static final int HIGH_WATER_BYTES = 256 * 1024;
    private static final int LARGEST_BODY = Integer.MAX_VALUE - 16;

    /** The connection that the body comes from. */
    public interface Source {
        /** Called when {@link #wantsMore} or {@link #isAwaited} may have changed. */
        void demandChanged();

        /** The program wants no more of the body. */
        void cancelBody();
    }

    private enum Wanted {
        CHUNK,
        BYTES,
        TEXT
    }

    private final EventLoop loop;
    private final Source source;
    private final Deque<byte[]> chunks = new ArrayDeque<>(2);

    private BodyDecoder decoder;
    private long buffered;
    private boolean ended;
    private boolean claimed;
    private Throwable failure;
    private JsPromise reader;
    private Wanted wanted;

    public IncomingBody(EventLoop loop, Source source) {
        this.loop = loop;
        this.source = source;
    }

    public void add(ByteBuf content) {
        if (failure != null || !content.isReadable()) {
            return;
        }
        if (decoder == null) {
            keep(ByteBufUtil.getBytes(content));
        } else {
            decoder.add(ByteBufUtil.getBytes(content));
        }
        advance();
    }

    /** Undoes a Content-Encoding, if it is a known one. Call it before anything is added. */
    public void decodeFrom(String encoding) {
        decoder = BodyDecoder.of(encoding);
    }

    public void end() {
        ended = true;
        advance();
    }

    private void keep(byte[] chunk) {
        if (chunk.length > 0) {
            buffered += chunk.length;
            chunks.add(chunk);
        }
    }

    /** Decodes as much as the reader wants, and answers it if that is enough. */
    private void advance() {
        try {
            while (decoder != null
                    && reader != null
                    && decoder.hasWork()
                    && buffered <= (wanted == Wanted.CHUNK ? 0 : LARGEST_BODY)) {
                keep(decoder.next());
            }
            if (buffered > LARGEST_BODY) {
                throw ScriptError.range("ERR_BUFFER_TOO_LARGE", "The body is over 2 GiB: read it as a stream");
            }
            if (decoder != null && ended && !decoder.hasWork()) {
                decoder.finish();
                closeDecoder();
            }
        } catch (ScriptError | OutOfMemoryError unusable) {
            giveUp(unusable);
        }
        if (isReady()) {
            answerReader();
        }
    }

    private void closeDecoder() {
        if (decoder != null) {
            decoder.close();
            decoder = null;
        }
    }

    private void giveUp(Throwable cause) {
        boolean wasArriving = !ended && failure == null;
        ended = false;
        fail(cause);
        if (wasArriving) {
            source.cancelBody();
        }
    }

    /** Does nothing if all of the body has arrived. */
    public void fail(Throwable cause) {
        if (!ended && failure == null) {
            failure = cause;
            closeDecoder();
            chunks.clear();
            buffered = 0;
            answerReader();
        }
    }

    public boolean wantsMore() {
        return buffered + (decoder == null ? 0 : decoder.waitingBytes()) < HIGH_WATER_BYTES || reader != null;
    }

    public boolean isAwaited() {
        return reader != null;
    }

    /** Whether the program has begun to read it. */
    public boolean isClaimed() {
        return claimed;
    }

    /** The next bytes, or null at the end. A promise of them if they are not here yet. */
    Object readChunk() {
        return read(Wanted.CHUNK);
    }

    Object readAll(boolean asText) {
        return read(asText ? Wanted.TEXT : Wanted.BYTES);
    }

    void cancel() {
        giveUp(ScriptError.type(null, "The body was cancelled"));
    }

    private Object read(Wanted what) {
        claimed = true;
        wanted = what;
        Object result;
        if (isReady()) {
            result = take();
        } else {
            reader = new JsPromise();
            result = reader.value();
            advance();
        }
        if (!ended) {
            source.demandChanged();
        }
        return result;
    }

    private boolean isReady() {
        return (ended && decoder == null) || failure != null || (wanted == Wanted.CHUNK && buffered > 0);
    }

    private void answerReader() {
        if (reader == null) {
            return;
        }
        JsPromise waiting = reader;
        reader = null;
        loop.runTask(() -> {
            try {
                waiting.resolve(take());
            } catch (RuntimeException | OutOfMemoryError thrown) {
                waiting.reject(thrown);
            }
        });
    }

    private Object take() {
        if (failure != null) {
            throw failure instanceof RuntimeException thrown ? thrown : ScriptError.from(failure);
        }
        if (wanted == Wanted.CHUNK) {
            byte[] chunk = chunks.poll();
            buffered -= chunk == null ? 0 : chunk.length;
            return chunk == null ? JsValue.NULL : chunk;
        }
        byte[] all = chunks.size() == 1 ? chunks.peek() : join();
        chunks.clear();
        buffered = 0;
        if (wanted == Wanted.BYTES) {
            return all;
        }
        String text = new String(all, UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private byte[] join() {
        ByteBuffer all = ByteBuffer.allocate((int) buffered);
        chunks.forEach(all::put);
        return all.array();
    }
}
