package dev.bunj.core.compression;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.decoder.DecoderJNI;
import java.io.IOException;
import java.nio.ByteBuffer;

final class BrotliDecoder implements Codec {
    private static final int INPUT_BYTES = 32 * 1024;

    private final DecoderJNI.Wrapper decoder;
    private ByteBuffer produced = ByteBuffer.allocate(0);

    BrotliDecoder(CodecSettings settings) {
        Brotli4jLoader.ensureAvailability();
        try {
            decoder = new DecoderJNI.Wrapper(INPUT_BYTES);
        } catch (IOException _) {
            throw Codecs.cannotStart();
        }
        if (settings.dictionary() != null && !decoder.attachDictionary(settings.nativeDictionary())) {
            decoder.destroy();
            throw Codecs.cannotStart();
        }
    }

    @Override
    public void process(ByteBuffer in, ByteBuffer out, Flush flush) {
        for (Codecs.move(produced, out); out.hasRemaining(); Codecs.move(produced, out)) {
            DecoderJNI.Status status = decoder.getStatus();
            if (status == DecoderJNI.Status.ERROR) {
                throw Codecs.failure("ERR_BROTLI_DECOMPRESSION_FAILED", -1, "Decompression failed");
            } else if (status == DecoderJNI.Status.NEEDS_MORE_OUTPUT || decoder.hasOutput()) {
                produced = decoder.pull();
            } else if (status == DecoderJNI.Status.DONE) {
                return;
            } else if (status == DecoderJNI.Status.OK) {
                decoder.push(0);
            } else if (in.hasRemaining()) {
                decoder.push(Codecs.move(in, decoder.getInputBuffer().clear()));
            } else if (flush == Flush.FINISH) {
                throw Codecs.cutShort();
            } else {
                return;
            }
        }
    }

    @Override
    public void close() {
        decoder.destroy();
    }
}
