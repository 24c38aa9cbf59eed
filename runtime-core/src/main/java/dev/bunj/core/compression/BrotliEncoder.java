package dev.bunj.core.compression;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.Encoder;
import com.aayushatharva.brotli4j.encoder.EncoderJNI;
import com.aayushatharva.brotli4j.encoder.PreparedDictionary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;

final class BrotliEncoder implements Codec {
    private static final int INPUT_BYTES = 64 * 1024;
    private static final int MODE = 0;
    private static final int QUALITY = 1;
    private static final int WINDOW_BITS = 2;
    private static final int DISABLE_CONTEXT_MODELING = 4;
    private static final int LIBRARY_DEFAULT = -1;

    private final EncoderJNI.Wrapper encoder;

    /** The native encoder reads it for as long as it lives. */
    private final PreparedDictionary dictionary;

    private EncoderJNI.Operation operation = EncoderJNI.Operation.PROCESS;
    private ByteBuffer produced = ByteBuffer.allocate(0);

    BrotliEncoder(CodecSettings settings) {
        Brotli4jLoader.ensureAvailability();
        Map<Integer, Integer> parameters = settings.parameters();
        if (parameters.getOrDefault(DISABLE_CONTEXT_MODELING, 0) > 1) {
            throw Codecs.cannotStart();
        }
        Encoder.Mode mode = switch (parameters.getOrDefault(MODE, 0)) {
            case 1 -> Encoder.Mode.TEXT;
            case 2 -> Encoder.Mode.FONT;
            default -> Encoder.Mode.GENERIC;
        };
        int quality = parameters.getOrDefault(QUALITY, LIBRARY_DEFAULT);
        try {
            encoder = new EncoderJNI.Wrapper(
                    INPUT_BYTES, quality, parameters.getOrDefault(WINDOW_BITS, LIBRARY_DEFAULT), mode);
        } catch (IOException _) {
            throw Codecs.cannotStart();
        }
        dictionary = settings.dictionary() == null ? null : Encoder.prepareDictionary(settings.nativeDictionary(), 0);
        if (dictionary != null && !encoder.attachDictionary(dictionary.getData())) {
            encoder.destroy();
            throw Codecs.cannotStart();
        }
    }

    @Override
    public void process(ByteBuffer in, ByteBuffer out, Flush flush) {
        EncoderJNI.Operation wanted = switch (flush) {
            case NONE -> EncoderJNI.Operation.PROCESS;
            case SYNC, FULL -> EncoderJNI.Operation.FLUSH;
            case FINISH -> EncoderJNI.Operation.FINISH;
        };
        for (Codecs.move(produced, out); out.hasRemaining(); Codecs.move(produced, out)) {
            if (!encoder.isSuccess()) {
                throw Codecs.failure("ERR_BROTLI_COMPRESSION_FAILED", -1, "Compression failed");
            } else if (encoder.hasMoreOutput()) {
                produced = encoder.pull();
            } else if (encoder.isFinished()) {
                return;
            } else if (encoder.hasRemainingInput() || operation == EncoderJNI.Operation.FINISH) {
                encoder.push(operation, 0);
            } else if (in.hasRemaining() || operation != wanted) {
                int count = Codecs.move(in, encoder.getInputBuffer().clear());
                operation = in.hasRemaining() ? EncoderJNI.Operation.PROCESS : wanted;
                encoder.push(operation, count);
            } else if (operation == EncoderJNI.Operation.FLUSH) {
                // A flush that filled the encoder's own buffer goes on only when it is asked again.
                encoder.push(operation, 0);
                if (!encoder.hasMoreOutput()) {
                    return;
                }
            } else {
                return;
            }
        }
    }

    @Override
    public void close() {
        encoder.destroy();
    }
}
