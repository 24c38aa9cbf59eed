package dev.bunj.core.net.client;

import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpResponseDecoder;

/** Netty's parser of responses, told which of them answer a request such as HEAD and so have no body. */
final class ResponseDecoder extends HttpResponseDecoder {
    private static final int LONGEST_HEAD_BYTES = 256 * 1024;
    private static final int CHUNK_BYTES = 64 * 1024;

    private boolean noBody;

    ResponseDecoder() {
        super(new HttpDecoderConfig()
                .setMaxHeaderSize(LONGEST_HEAD_BYTES)
                .setMaxChunkSize(CHUNK_BYTES)
                .setAllowDuplicateContentLengths(true));
    }

    void expectNoBody(boolean expected) {
        noBody = expected;
    }

    @Override
    protected boolean isContentAlwaysEmpty(HttpMessage message) {
        return noBody || super.isContentAlwaysEmpty(message);
    }
}
