package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.crypto.OpenSslError;
import dev.bunj.core.errors.ScriptError;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Locale;
import org.bouncycastle.crypto.agreement.DHStandardGroups;
import org.bouncycastle.crypto.params.DHParameters;

/** Diffie-Hellman's parameters. */
record DhGroup(BigInteger prime, BigInteger generator) {
    private static final int FEWEST_BITS = 512;
    private static final int MOST_BITS = 10_000;
    private static final int NOT_PRIME = 1;
    private static final int NOT_SAFE_PRIME = 2;
    private static final int UNSUITABLE_GENERATOR = 8;
    private static final int TOO_SMALL = 0x80;
    private static final int TOO_LARGE = 0x100;

    static DhGroup named(String name) {
        DHParameters group = switch (name.toLowerCase(Locale.ROOT)) {
            case "modp1" -> DHStandardGroups.rfc2409_768;
            case "modp2" -> DHStandardGroups.rfc2409_1024;
            case "modp5" -> DHStandardGroups.rfc3526_1536;
            case "modp14" -> DHStandardGroups.rfc3526_2048;
            case "modp15" -> DHStandardGroups.rfc3526_3072;
            case "modp16" -> DHStandardGroups.rfc3526_4096;
            case "modp17" -> DHStandardGroups.rfc3526_6144;
            case "modp18" -> DHStandardGroups.rfc3526_8192;
            default -> throw ScriptError.plain("ERR_CRYPTO_UNKNOWN_DH_GROUP", "Unknown DH group");
        };
        return new DhGroup(group.getP(), group.getG());
    }

    static DhGroup of(BigInteger prime, BigInteger generator) {
        if (generator.compareTo(BigInteger.ONE) <= 0) {
            throw OpenSslError.BAD_GENERATOR.error();
        }
        return new DhGroup(prime, generator);
    }

    /** The prime's residue makes 2 or 5 generate the subgroup of prime order. */
    static DhGroup generate(int bits, BigInteger generator) {
        if (bits < FEWEST_BITS) {
            throw OpenSslError.MODULUS_TOO_SMALL.error();
        }
        long step = generator.equals(BigInteger.TWO) ? 24 : generator.equals(BigInteger.valueOf(5)) ? 60 : 12;
        return of(Primes.generate(bits, true, BigInteger.valueOf(step), BigInteger.valueOf(step - 1)), generator);
    }

    /** OpenSSL's DH_CHECK flags. */
    int problems() {
        if (prime.bitLength() > MOST_BITS) {
            return TOO_LARGE;
        }
        int flags = prime.bitLength() < FEWEST_BITS ? TOO_SMALL : 0;
        if (generator.compareTo(prime.subtract(BigInteger.ONE)) >= 0) {
            flags |= UNSUITABLE_GENERATOR;
        }
        if (!Primes.isPrime(prime, 0)) {
            return flags | NOT_PRIME;
        }
        return Primes.isPrime(prime.shiftRight(1), 0) ? flags : flags | NOT_SAFE_PRIME;
    }

    int size() {
        return Math.ceilDiv(prime.bitLength(), Byte.SIZE);
    }

    BigInteger randomSecret() {
        if (prime.bitLength() < FEWEST_BITS) {
            throw ScriptError.plain("ERR_CRYPTO_OPERATION_FAILED", "Key generation failed: the prime is too small");
        }
        int bits = prime.bitLength() - 1;
        return new BigInteger(bits, new SecureRandom()).setBit(bits - 1);
    }

    BigInteger publicOf(BigInteger secret) {
        return generator.modPow(secret, prime);
    }

    byte[] agree(BigInteger secret, BigInteger peer) {
        if (peer.compareTo(BigInteger.ONE) <= 0) {
            throw ScriptError.range("ERR_CRYPTO_INVALID_KEYLEN", "Supplied key is too small");
        }
        if (peer.compareTo(prime.subtract(BigInteger.ONE)) >= 0) {
            throw ScriptError.range("ERR_CRYPTO_INVALID_KEYLEN", "Supplied key is too large");
        }
        return Bytes.of(peer.modPow(secret, prime), size());
    }
}
