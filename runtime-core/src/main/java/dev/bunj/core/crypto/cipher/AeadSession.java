package dev.bunj.core.crypto.cipher;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.errors.ScriptError;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;

/** What the authenticated modes share: the rules for their tags. */
abstract class AeadSession implements CipherSession {
    static final int FULL_TAG = 16;

    final boolean encrypting;
    final int tagLength;
    /** The tag to check when decrypting, or the one made by encrypting. */
    byte[] tag;

    AeadSession(CipherKind kind, boolean encrypting, int wantedLength) {
        boolean hasDefault = kind.mode().equals("gcm") || kind.mode().equals("poly1305");
        if (wantedLength < 0 && !hasDefault) {
            String name = kind.family() + "-" + kind.keyLength() * Byte.SIZE + "-" + kind.mode();
            throw ScriptError.type("ERR_CRYPTO_INVALID_AUTH_TAG", "authTagLength required for " + name);
        }
        this.encrypting = encrypting;
        tagLength = wantedLength < 0 ? FULL_TAG : wantedLength;
        boolean isAllowed = switch (kind.mode()) {
            case "gcm" -> tagLength == 4 || tagLength == 8 || tagLength >= 12;
            case "ccm" -> tagLength >= 4 && tagLength % 2 == 0;
            case "ocb" -> tagLength >= 8;
            default -> tagLength >= 1;
        };
        if (!isAllowed || tagLength > FULL_TAG) {
            throw invalidTagLength(tagLength);
        }
    }

    /** False if it is too late. */
    abstract boolean addAssociatedData(ByteBuffer data);

    final boolean expectTag(byte[] expected) {
        if (encrypting || tag != null) {
            return false;
        }
        if (expected.length != tagLength) {
            throw invalidTagLength(expected.length);
        }
        tag = expected;
        return true;
    }

    /** Keeps or checks the tag that the data really has. */
    final void settle(byte[] fullTag) {
        byte[] actual = Arrays.copyOf(fullTag, tagLength);
        if (encrypting) {
            tag = actual;
        } else if (!MessageDigest.isEqual(actual, tag)) {
            throw notAuthentic();
        }
    }

    @Override
    public final byte[] whole(byte[] data) {
        if (encrypting) {
            return Bytes.concat(update(ByteBuffer.wrap(data)), finish(), tag);
        }
        int length = data.length - tagLength;
        if (length < 0) {
            throw notAuthentic();
        }
        tag = Arrays.copyOfRange(data, length, data.length);
        return Bytes.concat(update(ByteBuffer.wrap(data, 0, length)), finish());
    }

    static ScriptError notAuthentic() {
        return ScriptError.plain(null, "Unsupported state or unable to authenticate data");
    }

    private static ScriptError invalidTagLength(int length) {
        return ScriptError.type("ERR_CRYPTO_INVALID_AUTH_TAG", "Invalid authentication tag length: " + length);
    }
}
