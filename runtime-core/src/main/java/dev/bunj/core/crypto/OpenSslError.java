package dev.bunj.core.crypto;

import dev.bunj.core.errors.ScriptError;
import java.util.Locale;

/** The failures that Node passes on from OpenSSL. Programs test for their codes and their messages. */
public enum OpenSslError {
    BAD_DECRYPT("", "1C800064", "Provider routines"),
    WRONG_FINAL_BLOCK_LENGTH("", "1C80006B", "Provider routines"),
    INVALID_DIGEST("", "1C80007A", "Provider routines"),
    DIGEST_NOT_ALLOWED("", "1C8000AE", "Provider routines"),
    PSS_SALTLEN_TOO_SMALL("", "1C8000AC", "Provider routines"),
    ILLEGAL_OR_UNSUPPORTED_PADDING_MODE("", "1C8000A5", "Provider routines"),
    MISMATCHING_DOMAIN_PARAMETERS("", "1C8000CB", "Provider routines"),
    FAILED_DURING_DERIVATION("", "1C8000A4", "Provider routines"),
    KEY_SIZE_TOO_SMALL("", "1C8000AB", "Provider routines"),
    UNSUPPORTED("", "1E08010C", "DECODER routines"),
    INTERRUPTED_OR_CANCELLED("CRYPTO_", "07880109", "common libcrypto routines"),
    OPERATION_NOT_SUPPORTED_FOR_THIS_KEYTYPE("EVP_", "03000096", "digital envelope routines"),
    WRONG_TAG("ASN1_", "068000A8", "asn1 encoding routines"),
    NO_START_LINE("PEM_", "0480006C", "PEM routines"),
    BIGNUM_TOO_LONG("BN_", "01800072", "bignum routines"),
    BITS_TOO_SMALL("BN_", "01800076", "bignum routines"),
    MODULUS_TOO_SMALL("DH_", "0280007E", "Diffie-Hellman routines"),
    BAD_GENERATOR("DH_", "02800072", "Diffie-Hellman routines"),
    DIGEST_TOO_BIG_FOR_RSA_KEY("RSA_", "02000070", "rsa routines"),
    DATA_TOO_LARGE_FOR_KEY_SIZE("RSA_", "0200006E", "rsa routines"),
    DATA_TOO_SMALL_FOR_KEY_SIZE("RSA_", "0200007A", "rsa routines"),
    DATA_TOO_LARGE_FOR_MODULUS("RSA_", "02000084", "rsa routines"),
    OAEP_DECODING_ERROR("RSA_", "02000079", "rsa routines"),
    INVALID_PADDING("RSA_", "0200008A", "rsa routines"),
    PUB_EXPONENT_OUT_OF_RANGE("RSA_", "020000B2", "rsa routines");

    private final String prefix;
    private final String number;
    private final String library;

    OpenSslError(String prefix, String number, String library) {
        this.prefix = prefix;
        this.number = number;
        this.library = library;
    }

    public ScriptError error() {
        String reason = name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return ScriptError.plain(null, "error:" + number + ":" + library + "::" + reason)
                .with("library", library)
                .with("reason", reason)
                .with("code", "ERR_OSSL_" + prefix + name());
    }
}
