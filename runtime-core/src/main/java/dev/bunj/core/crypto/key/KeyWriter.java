package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.cipher.CipherKind;
import dev.bunj.core.errors.ScriptError;

/** Writes keys. */
final class KeyWriter {
    private KeyWriter() {}

    /** Gives PEM as a string and DER as bytes. The cipher is null for an unencrypted key. */
    static Object write(AsymmetricKey key, String type, boolean asPem, CipherKind cipher, byte[] passphrase) {
        PemBlock plain = switch (type) {
            case "spki" -> new PemBlock("PUBLIC KEY", null, key.spki());
            case "pkcs8" -> new PemBlock("PRIVATE KEY", null, key.pkcs8());
            case "sec1" -> new PemBlock("EC PRIVATE KEY", null, ((EcKey) key).sec1(true));
            default ->
                key.isPrivate()
                        ? new PemBlock("RSA PRIVATE KEY", null, key.privateBytes())
                        : new PemBlock("RSA PUBLIC KEY", null, key.publicBytes());
        };
        PemBlock block = plain;
        if (cipher != null) {
            block = type.equals("pkcs8")
                    ? new PemBlock(
                            "ENCRYPTED PRIVATE KEY", null, KeyEncryption.encryptPkcs8(plain.der(), cipher, passphrase))
                    : KeyEncryption.encryptPem(plain.label(), plain.der(), cipher, passphrase);
        }
        return asPem ? block.text() : block.der();
    }

    /** The bare secret of a private key, or else the bare point. */
    static byte[] raw(AsymmetricKey key, int pointForm) {
        return switch (key) {
            case EcKey ec -> ec.isPrivate() ? ec.secretBytes() : Curve.encode(ec.point(), pointForm);
            case OctetKey octets -> (key.isPrivate() ? octets.secret() : key.publicBytes()).clone();
            case PostQuantumKey lattice -> (key.isPrivate() ? lattice.secret() : key.publicBytes()).clone();
            default ->
                throw ScriptError.plain(
                        "ERR_CRYPTO_INCOMPATIBLE_KEY_OPTIONS",
                        "The selected key encoding is not compatible with " + key.type() + " keys.");
        };
    }
}
