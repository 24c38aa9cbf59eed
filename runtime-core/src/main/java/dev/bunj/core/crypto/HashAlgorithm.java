package dev.bunj.core.crypto;

import dev.bunj.core.errors.ScriptError;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The hash functions. The first of each one's names is the usual one. */
public enum HashAlgorithm {
    MD4(null, 16, 64, "1.2.840.113549.2.4", "md4"),
    MD5("MD5", 16, 64, "1.2.840.113549.2.5", "md5 RSA-MD5 md5WithRSAEncryption ssl3-md5"),
    SHA1("SHA-1", 20, 64, "1.3.14.3.2.26", "sha1 sha-1 RSA-SHA1 RSA-SHA1-2 sha1WithRSAEncryption ssl3-sha1"),
    SHA224("SHA-224", 28, 64, nist(4), sha2("224")),
    SHA256("SHA-256", 32, 64, nist(1), sha2("256")),
    SHA384("SHA-384", 48, 128, nist(2), sha2("384")),
    SHA512("SHA-512", 64, 128, nist(3), sha2("512")),
    SHA512_224("SHA-512/224", 28, 128, nist(5), sha2("512/224")),
    SHA512_256("SHA-512/256", 32, 128, nist(6), sha2("512/256")),
    SHA3_224("SHA3-224", 28, 144, nist(7), sha3("224")),
    SHA3_256("SHA3-256", 32, 136, nist(8), sha3("256")),
    SHA3_384("SHA3-384", 48, 104, nist(9), sha3("384")),
    SHA3_512("SHA3-512", 64, 72, nist(10), sha3("512")),
    SHAKE128(null, 16, 168, null, "shake128 shake-128"),
    SHAKE256(null, 32, 136, null, "shake256 shake-256"),
    KECCAK224(null, 28, 144, null, "keccak-224"),
    KECCAK256(null, 32, 136, null, "keccak-256"),
    KECCAK384(null, 48, 104, null, "keccak-384"),
    KECCAK512(null, 64, 72, null, "keccak-512"),
    RIPEMD160(null, 20, 64, "1.3.36.3.2.1", "ripemd160 ripemd ripemd-160 rmd160 RSA-RIPEMD160 ripemd160WithRSA"),
    BLAKE2B256(null, 32, 128, null, "blake2b256"),
    BLAKE2B512(null, 64, 128, null, "blake2b512 blake2b-512"),
    BLAKE2S256(null, 32, 64, null, "blake2s256 blake2s-256"),
    SM3(null, 32, 64, "1.2.156.10197.1.401", "sm3 RSA-SM3 sm3WithRSAEncryption");

    private static final Map<String, HashAlgorithm> BY_NAME = byName();
    /** Copying one of these is much quicker than asking the JDK's providers. */
    private static final Map<HashAlgorithm, JdkDigester> UNUSED = new ConcurrentHashMap<>();

    public final String jdkName;
    public final int size;
    public final int blockSize;
    public final String oid;
    private final String names;

    HashAlgorithm(String jdkName, int size, int blockSize, String oid, String names) {
        this.jdkName = jdkName;
        this.size = size;
        this.blockSize = blockSize;
        this.oid = oid;
        this.names = names;
    }

    /** Null for an unknown name. */
    public static HashAlgorithm find(String name) {
        HashAlgorithm exact = BY_NAME.get(name);
        return exact != null ? exact : BY_NAME.get(name.toLowerCase(Locale.ROOT));
    }

    public static HashAlgorithm named(String name) {
        HashAlgorithm found = find(name);
        if (found == null) {
            throw ScriptError.type("ERR_CRYPTO_INVALID_DIGEST", "Invalid digest: " + name);
        }
        return found;
    }

    public List<String> names() {
        return List.of(names.split(" "));
    }

    public boolean isExtendable() {
        return this == SHAKE128 || this == SHAKE256;
    }

    public Digester start() {
        return jdkName == null
                ? BouncyDigester.of(this)
                : UNUSED.computeIfAbsent(this, HashAlgorithm::findInJdk).copy();
    }

    private JdkDigester findInJdk() {
        try {
            return new JdkDigester(MessageDigest.getInstance(jdkName));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public byte[] digest(byte[]... parts) {
        Digester digester = start();
        for (byte[] part : parts) {
            digester.update(ByteBuffer.wrap(part));
        }
        return digester.finish(size);
    }

    private static String nist(int number) {
        return "2.16.840.1.101.3.4.2." + number;
    }

    private static String sha2(String bits) {
        return "sha@ sha-# sha2-# RSA-SHA# sha@WithRSAEncryption"
                .replace("#", bits)
                .replace("@", bits.replace('/', '-'));
    }

    private static String sha3(String bits) {
        return "sha3-# RSA-SHA3-# id-rsassa-pkcs1-v1_5-with-sha3-#".replace("#", bits);
    }

    private static Map<String, HashAlgorithm> byName() {
        Map<String, HashAlgorithm> all = new HashMap<>();
        for (HashAlgorithm algorithm : values()) {
            for (String name : algorithm.names()) {
                all.put(name.toLowerCase(Locale.ROOT), algorithm);
            }
            if (algorithm.oid != null) {
                all.put(algorithm.oid, algorithm);
            }
        }
        return all;
    }
}
