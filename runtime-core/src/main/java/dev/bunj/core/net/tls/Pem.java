package dev.bunj.core.net.tls;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.errors.ScriptError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** Reads certificates, and private keys in PKCS#8, PKCS#1 or SEC1 form, encrypted or not. */
public final class Pem {
    private static final Pattern BLOCK =
            Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);
    private static final Pattern LEGACY_ENCRYPTION =
            Pattern.compile("(?s).*DEK-Info: *([A-Z0-9-]+),(\\p{XDigit}+)(.*)");
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final int CURVE_PARAMETER = 0xA0;
    private static final String VERSION_0 = "020100";
    private static final String RSA_ALGORITHM = "06092a864886f70d0101010500";
    private static final String EC_ALGORITHM = "06072a8648ce3d0201";

    private Pem() {}

    /** Empty if the text has none. */
    public static List<X509Certificate> certificates(String text) {
        List<X509Certificate> certificates = new ArrayList<>();
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
            if (block.group(1).endsWith("CERTIFICATE")) {
                try {
                    certificates.add((X509Certificate) CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(decode(block.group(2)))));
                } catch (CertificateException | IllegalArgumentException _) {
                    throw ScriptError.plain("ERR_OSSL_PEM_ASN1_LIB", "A TLS certificate is damaged");
                }
            }
        }
        return certificates;
    }

    /** The passphrase may be null. */
    public static PrivateKey privateKey(String text, String passphrase) {
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
            String label = block.group(1);
            if (!label.endsWith("PRIVATE KEY")) {
                continue;
            }
            boolean encrypted = label.startsWith("ENCRYPTED") || block.group(2).contains("DEK-Info");
            try {
                return fromPkcs8(toPkcs8(label, block.group(2), Objects.requireNonNullElse(passphrase, "")));
            } catch (GeneralSecurityException
                    | IOException
                    | IllegalArgumentException
                    | IndexOutOfBoundsException
                    | BufferUnderflowException _) {
                throw encrypted
                        ? ScriptError.plain(
                                "ERR_OSSL_BAD_DECRYPT",
                                "The TLS key is encrypted, and the passphrase is missing or wrong (bad decrypt)")
                        : ScriptError.plain(
                                "ERR_OSSL_UNSUPPORTED", "The TLS key is damaged, or of an unsupported kind");
            }
        }
        throw noStartLine("key");
    }

    static ScriptError noStartLine(String what) {
        return ScriptError.plain(
                "ERR_OSSL_PEM_NO_START_LINE", "The TLS " + what + " is not in PEM form: it has no BEGIN line");
    }

    private static byte[] toPkcs8(String label, String body, String passphrase)
            throws GeneralSecurityException, IOException {
        Matcher legacy = LEGACY_ENCRYPTION.matcher(body);
        byte[] der = legacy.matches()
                ? decryptLegacy(
                        legacy.group(1), HexFormat.of().parseHex(legacy.group(2)), decode(legacy.group(3)), passphrase)
                : decode(body);
        return switch (label) {
            case "RSA PRIVATE KEY" -> wrap(HexFormat.of().parseHex(RSA_ALGORITHM), der);
            case "EC PRIVATE KEY" -> wrap(concat(HexFormat.of().parseHex(EC_ALGORITHM), curveOf(der)), der);
            case "ENCRYPTED PRIVATE KEY" -> {
                EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(der);
                yield info.getKeySpec(SecretKeyFactory.getInstance("PBE")
                                .generateSecret(new PBEKeySpec(passphrase.toCharArray())))
                        .getEncoded();
            }
            default -> der;
        };
    }

    private static PrivateKey fromPkcs8(byte[] der) throws GeneralSecurityException {
        for (String algorithm : List.of("RSA", "EC", "EdDSA")) {
            try {
                return KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(der));
            } catch (InvalidKeySpecException _) {
                // It is a key of another algorithm.
            }
        }
        return KeyFactory.getInstance("RSASSA-PSS").generatePrivate(new PKCS8EncodedKeySpec(der));
    }

    /** OpenSSL's older scheme, which stretches the passphrase with MD5. */
    private static byte[] decryptLegacy(String cipherName, byte[] iv, byte[] encrypted, String passphrase)
            throws GeneralSecurityException {
        boolean isAes = cipherName.startsWith("AES-");
        int keyBytes = isAes ? Integer.parseInt(cipherName.substring(4, 7)) / 8 : 24;
        byte[] seed = concat(passphrase.getBytes(UTF_8), Arrays.copyOf(iv, 8));
        byte[] first = MessageDigest.getInstance("MD5").digest(seed);
        byte[] key = concat(first, MessageDigest.getInstance("MD5").digest(concat(first, seed)));
        String algorithm = isAes ? "AES" : "DESede";
        Cipher cipher = Cipher.getInstance(isAes ? "AES/CBC/PKCS5Padding" : "DESede/CBC/PKCS5Padding");
        cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key, 0, keyBytes, algorithm), new IvParameterSpec(iv));
        return cipher.doFinal(encrypted);
    }

    private static byte[] curveOf(byte[] sec1) {
        ByteBuffer fields = ByteBuffer.wrap(readContent(ByteBuffer.wrap(sec1)));
        while ((fields.get(fields.position()) & 0xFF) != CURVE_PARAMETER) {
            readContent(fields);
        }
        return readContent(fields);
    }

    static byte[] readContent(ByteBuffer der) {
        der.get();
        int length = der.get() & 0xFF;
        if (length > 0x7F) {
            length = length == 0x81 ? der.get() & 0xFF : der.getShort() & 0xFFFF;
        }
        byte[] content = new byte[length];
        der.get(content);
        return content;
    }

    private static byte[] wrap(byte[] algorithm, byte[] key) {
        return element(
                SEQUENCE,
                concat(
                        HexFormat.of().parseHex(VERSION_0),
                        concat(element(SEQUENCE, algorithm), element(OCTET_STRING, key))));
    }

    private static byte[] element(int tag, byte[] content) {
        int length = content.length;
        byte[] head = length < 0x80
                ? new byte[] {(byte) tag, (byte) length}
                : length < 0x100
                        ? new byte[] {(byte) tag, (byte) 0x81, (byte) length}
                        : new byte[] {(byte) tag, (byte) 0x82, (byte) (length >> 8), (byte) length};
        return concat(head, content);
    }

    private static byte[] concat(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }

    private static byte[] decode(String base64) {
        return Base64.getMimeDecoder().decode(base64);
    }
}
