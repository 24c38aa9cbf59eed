package dev.bunj.core.crypto;

import java.nio.ByteBuffer;
import java.util.function.UnaryOperator;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.Xof;
import org.bouncycastle.crypto.digests.Blake2bDigest;
import org.bouncycastle.crypto.digests.Blake2sDigest;
import org.bouncycastle.crypto.digests.KeccakDigest;
import org.bouncycastle.crypto.digests.MD4Digest;
import org.bouncycastle.crypto.digests.RIPEMD160Digest;
import org.bouncycastle.crypto.digests.SHAKEDigest;
import org.bouncycastle.crypto.digests.SM3Digest;

/** The hash functions that the JDK lacks. */
record BouncyDigester<D extends Digest>(D digest, UnaryOperator<D> copier) implements Digester {
    static Digester of(HashAlgorithm algorithm) {
        int bits = algorithm.size * Byte.SIZE;
        return switch (algorithm) {
            case MD4 -> new BouncyDigester<>(new MD4Digest(), MD4Digest::new);
            case SHAKE128, SHAKE256 -> new BouncyDigester<>(new SHAKEDigest(bits), SHAKEDigest::new);
            case KECCAK224, KECCAK256, KECCAK384, KECCAK512 ->
                new BouncyDigester<>(new KeccakDigest(bits), KeccakDigest::new);
            case RIPEMD160 -> new BouncyDigester<>(new RIPEMD160Digest(), RIPEMD160Digest::new);
            case BLAKE2B256, BLAKE2B512 -> new BouncyDigester<>(new Blake2bDigest(bits), Blake2bDigest::new);
            case BLAKE2S256 -> new BouncyDigester<>(new Blake2sDigest(bits), Blake2sDigest::new);
            case SM3 -> new BouncyDigester<>(new SM3Digest(), SM3Digest::new);
            default -> throw new IllegalArgumentException(algorithm.name());
        };
    }

    @Override
    public void update(ByteBuffer data) {
        byte[] bytes = Bytes.of(data);
        digest.update(bytes, 0, bytes.length);
    }

    @Override
    public byte[] finish(int length) {
        byte[] result = new byte[digest instanceof Xof ? length : digest.getDigestSize()];
        if (digest instanceof Xof extendable) {
            extendable.doFinal(result, 0, length);
        } else {
            digest.doFinal(result, 0);
        }
        return result;
    }

    @Override
    public Digester copy() {
        return new BouncyDigester<>(copier.apply(digest), copier);
    }
}
