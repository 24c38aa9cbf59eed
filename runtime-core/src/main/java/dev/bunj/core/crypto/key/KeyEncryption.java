package dev.bunj.core.crypto.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.OpenSslError;
import dev.bunj.core.crypto.RandomBytes;
import dev.bunj.core.crypto.cipher.CipherKind;
import dev.bunj.core.crypto.cipher.CipherSession;
import dev.bunj.core.crypto.derive.KeyDerivation;
import dev.bunj.core.errors.ScriptError;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Private keys under a passphrase: PKCS#8's PBES2, and OpenSSL's older PEM headers. */
final class KeyEncryption {
    private static final String PBES2 = "1.2.840.113549.1.5.13";
    private static final String PBKDF2 = "1.2.840.113549.1.5.12";
    private static final String SCRYPT = "1.3.6.1.4.1.11591.4.11";
    private static final String HMAC_SHA256 = "1.2.840.113549.2.9";
    private static final int ITERATIONS = 2048;
    private static final int SALT_BYTES = 8;
    private static final Map<String, HashAlgorithm> HMACS = Map.of(
            "1.2.840.113549.2.7",
            HashAlgorithm.SHA1,
            "1.2.840.113549.2.8",
            HashAlgorithm.SHA224,
            HMAC_SHA256,
            HashAlgorithm.SHA256,
            "1.2.840.113549.2.10",
            HashAlgorithm.SHA384,
            "1.2.840.113549.2.11",
            HashAlgorithm.SHA512);
    private static final Map<String, String> CIPHERS = Map.of(
            "2.16.840.1.101.3.4.1.1", "aes-128-ecb",
            "2.16.840.1.101.3.4.1.2", "aes-128-cbc",
            "2.16.840.1.101.3.4.1.21", "aes-192-ecb",
            "2.16.840.1.101.3.4.1.22", "aes-192-cbc",
            "2.16.840.1.101.3.4.1.41", "aes-256-ecb",
            "2.16.840.1.101.3.4.1.42", "aes-256-cbc",
            "1.2.840.113549.3.7", "des-ede3-cbc");

    private KeyEncryption() {}

    static byte[] encryptPkcs8(byte[] der, CipherKind cipher, byte[] passphrase) {
        String cipherOid = CIPHERS.keySet().stream()
                .filter(oid -> CIPHERS.get(oid).equals(cipher.name()))
                .findAny()
                .orElseThrow(() -> ScriptError.notImplemented("Encrypting a PKCS#8 key with " + cipher.name()));
        byte[] salt = RandomBytes.of(2 * SALT_BYTES);
        byte[] iv = RandomBytes.of(cipher.ivLength());
        byte[] key = KeyDerivation.pbkdf2(HashAlgorithm.SHA256, passphrase, salt, ITERATIONS, cipher.keyLength());
        Der hmac = Der.sequenceOf(Der.oidOf(HMAC_SHA256), Der.NULL);
        Der derivation =
                Der.sequenceOf(Der.oidOf(PBKDF2), Der.sequenceOf(Der.octetsOf(salt), Der.of(ITERATIONS), hmac));
        Der scheme = Der.sequenceOf(derivation, Der.sequenceOf(Der.oidOf(cipherOid), Der.octetsOf(iv)));
        byte[] sealed = CipherSession.start(cipher, true, key, iv, -1).whole(der);
        return Der.sequenceOf(Der.sequenceOf(Der.oidOf(PBES2), scheme), Der.octetsOf(sealed))
                .encoded();
    }

    static byte[] decryptPkcs8(Der encrypted, byte[] passphrase) {
        if (!encrypted.item(0).item(0).oid().equals(PBES2)) {
            return decryptOlderPkcs8(encrypted, passphrase);
        }
        Der scheme = encrypted.item(0).item(1);
        List<Der> encryption = scheme.item(1).items();
        CipherKind cipher =
                CipherKind.named(CIPHERS.getOrDefault(encryption.getFirst().oid(), ""));
        byte[] iv = cipher.ivLength() == 0 ? new byte[0] : encryption.get(1).content();
        byte[] key = deriveKey(scheme.item(0), passphrase, cipher.keyLength());
        return CipherSession.start(cipher, false, key, iv, -1)
                .whole(encrypted.item(1).content());
    }

    private static byte[] deriveKey(Der derivation, byte[] passphrase, int length) {
        List<Der> settings = derivation.item(1).items();
        byte[] salt = settings.getFirst().content();
        int cost = settings.get(1).number().intValue();
        if (derivation.item(0).oid().equals(SCRYPT)) {
            return KeyDerivation.scrypt(
                    passphrase,
                    salt,
                    cost,
                    settings.get(2).number().intValue(),
                    settings.get(3).number().intValue(),
                    length);
        }
        Der last = settings.getLast();
        HashAlgorithm hash = last.tag() == Der.SEQUENCE ? HMACS.get(last.item(0).oid()) : HashAlgorithm.SHA1;
        Der.require(hash != null);
        return KeyDerivation.pbkdf2(hash, passphrase, salt, cost, length);
    }

    private static byte[] decryptOlderPkcs8(Der encrypted, byte[] passphrase) {
        try {
            PBEKeySpec password = new PBEKeySpec(new String(passphrase, UTF_8).toCharArray());
            return new EncryptedPrivateKeyInfo(encrypted.encoded())
                    .getKeySpec(SecretKeyFactory.getInstance("PBE").generateSecret(password))
                    .getEncoded();
        } catch (GeneralSecurityException | IOException _) {
            throw OpenSslError.BAD_DECRYPT.error();
        }
    }

    static PemBlock encryptPem(String label, byte[] der, CipherKind cipher, byte[] passphrase) {
        if (!cipher.mode().equals("cbc")) {
            throw ScriptError.notImplemented("Encrypting a PEM key with " + cipher.name());
        }
        byte[] iv = RandomBytes.of(cipher.ivLength());
        String dekInfo = (cipher.name() + "," + HexFormat.of().formatHex(iv)).toUpperCase(Locale.ROOT);
        return new PemBlock(
                label, dekInfo, pemCipher(cipher, true, passphrase, iv).whole(der));
    }

    static byte[] decryptPem(PemBlock block, byte[] passphrase) {
        String[] info = block.dekInfo().split(",", -1);
        return pemCipher(
                        CipherKind.named(info[0]),
                        false,
                        passphrase,
                        HexFormat.of().parseHex(info[1]))
                .whole(block.der());
    }

    private static CipherSession pemCipher(CipherKind cipher, boolean encrypting, byte[] passphrase, byte[] iv) {
        byte[] salt = Arrays.copyOf(iv, SALT_BYTES);
        byte[] first = HashAlgorithm.MD5.digest(passphrase, salt);
        byte[] key = Bytes.concat(first, HashAlgorithm.MD5.digest(first, passphrase, salt));
        return CipherSession.start(cipher, encrypting, Arrays.copyOf(key, cipher.keyLength()), iv, -1);
    }
}
