package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.OpenSslError;
import dev.bunj.core.errors.ScriptError;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.BitSet;

/** Finds and tests primes. */
final class Primes {
    private static final int CERTAINTY = 128;
    private static final int WINDOW = 1 << 16;
    private static final int LARGEST_SIEVE_PRIME = 1 << 20;
    /** Below this, a candidate could be one of the sieve's own primes. */
    private static final int FEWEST_SIEVED_BITS = 64;

    private static final int MOST_ATTEMPTS = 10_000;

    private Primes() {}

    static boolean isPrime(BigInteger candidate, int checks) {
        return candidate.isProbablePrime((int) Math.clamp(2L * checks, CERTAINTY, Integer.MAX_VALUE));
    }

    /** A prime that leaves the remainder when divided by the step. Either may be null. */
    static BigInteger generate(int bits, boolean safe, BigInteger wantedStep, BigInteger wantedRemainder) {
        if (bits < (safe ? 3 : 2)) {
            throw OpenSslError.BITS_TOO_SMALL.error();
        }
        BigInteger step = wantedStep == null ? BigInteger.valueOf(safe ? 4 : 2) : wantedStep;
        BigInteger remainder =
                wantedStep == null || wantedRemainder == null ? BigInteger.valueOf(safe ? 3 : 1) : wantedRemainder;
        SecureRandom random = new SecureRandom();
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            BigInteger seed = new BigInteger(bits, random).setBit(bits - 1);
            if (wantedStep == null) {
                // The product of two such primes has twice the bits.
                seed = seed.setBit(bits - 2);
            }
            BigInteger found = search(seed.subtract(seed.mod(step)).add(remainder), step, bits, safe);
            if (found != null) {
                return found;
            }
        }
        throw ScriptError.plain("ERR_CRYPTO_OPERATION_FAILED", "No prime of that size meets the conditions");
    }

    private static BigInteger search(BigInteger start, BigInteger step, int bits, boolean safe) {
        BitSet composite = bits < FEWEST_SIEVED_BITS ? new BitSet() : sieve(start, step, bits, safe);
        for (int index = composite.nextClearBit(0); index < WINDOW; index = composite.nextClearBit(index + 1)) {
            BigInteger candidate = start.add(step.multiply(BigInteger.valueOf(index)));
            if (candidate.bitLength() > bits) {
                break;
            }
            BigInteger half = candidate.shiftRight(1);
            boolean isLikely =
                    candidate.bitLength() == bits && passesFermat(candidate) && (!safe || passesFermat(half));
            if (isLikely && isPrime(candidate, 0) && (!safe || isPrime(half, 0))) {
                return candidate;
            }
        }
        return null;
    }

    private static boolean passesFermat(BigInteger candidate) {
        return candidate.testBit(0)
                && BigInteger.TWO
                        .modPow(candidate.subtract(BigInteger.ONE), candidate)
                        .equals(BigInteger.ONE);
    }

    /** Marks the steps at which a small prime divides the candidate, or for a safe prime, its half. */
    private static BitSet sieve(BigInteger start, BigInteger step, int bits, boolean safe) {
        int bound = (int) Math.min(LARGEST_SIEVE_PRIME, (long) bits * (safe ? bits : 16));
        BitSet notPrime = new BitSet(bound);
        BitSet composite = new BitSet(WINDOW);
        for (int small = 3; small < bound; small += 2) {
            if (notPrime.get(small)) {
                continue;
            }
            for (int multiple = 3 * small; multiple < bound; multiple += 2 * small) {
                notPrime.set(multiple);
            }
            BigInteger divisor = BigInteger.valueOf(small);
            BigInteger stride = step.mod(divisor);
            if (stride.signum() == 0) {
                continue;
            }
            long inverse = stride.modInverse(divisor).longValue();
            long offset = start.mod(divisor).longValue();
            for (int residue = 0; residue <= (safe ? 1 : 0); residue++) {
                for (int index = Math.floorMod((residue - offset) * inverse, small); index < WINDOW; index += small) {
                    composite.set(index);
                }
            }
        }
        return composite;
    }
}
