package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.ByteEncoding;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/** The text members of a JSON Web Key. */
record Jwk(Map<String, String> members) {
    static Jwk of(String keyType) {
        return new Jwk(new LinkedHashMap<>()).with("kty", keyType);
    }

    Jwk with(String name, String value) {
        members.put(name, value);
        return this;
    }

    /** Null is left out. */
    Jwk with(String name, byte[] value) {
        return value == null ? this : with(name, ByteEncoding.BASE64URL.decode(ByteBuffer.wrap(value)));
    }

    String text(String name) {
        String value = members.get(name);
        Der.require(value != null);
        return value;
    }

    byte[] bytes(String name) {
        return ByteEncoding.BASE64URL.encode(text(name));
    }

    BigInteger number(String name) {
        return Bytes.number(bytes(name));
    }

    AsymmetricKey toKey(boolean wantsPrivate) {
        String type = members.getOrDefault("kty", "");
        try {
            return switch (type) {
                case "RSA" -> RsaKey.fromJwk(this, wantsPrivate);
                case "EC" -> EcKey.fromJwk(this, wantsPrivate);
                case "OKP" -> OctetKey.fromJwk(this, wantsPrivate);
                default -> PostQuantumKey.fromJwk(this, wantsPrivate);
            };
        } catch (IllegalArgumentException | IndexOutOfBoundsException _) {
            throw ScriptError.type("ERR_CRYPTO_INVALID_JWK", "Invalid JWK " + type + " key");
        }
    }

    static ScriptError unsupportedType() {
        return ScriptError.plain("ERR_CRYPTO_JWK_UNSUPPORTED_KEY_TYPE", "Unsupported JWK Key Type.");
    }
}
