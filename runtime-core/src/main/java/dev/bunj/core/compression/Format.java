package dev.bunj.core.compression;

/** The compressed formats. A native library is loaded when its format is first used. */
public enum Format {
    RAW,
    ZLIB,
    GZIP,
    /** Decodes either, told apart by the first byte. */
    ZLIB_OR_GZIP,
    BROTLI,
    ZSTD;

    public Codec encoder(CodecSettings settings) {
        return switch (this) {
            case RAW, ZLIB, GZIP, ZLIB_OR_GZIP -> new DeflateEncoder(this, settings);
            case BROTLI -> new BrotliEncoder(settings);
            case ZSTD -> ZstdCodec.encoder(settings);
        };
    }

    public Codec decoder(CodecSettings settings) {
        return switch (this) {
            case RAW, ZLIB, GZIP, ZLIB_OR_GZIP -> new DeflateDecoder(this, settings);
            case BROTLI -> new BrotliDecoder(settings);
            case ZSTD -> ZstdCodec.decoder(settings);
        };
    }
}
