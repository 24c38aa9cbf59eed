package dev.bunj.core.crypto.cipher;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.errors.ScriptError;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.StreamCipher;
import org.bouncycastle.crypto.Wrapper;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.engines.ARIAEngine;
import org.bouncycastle.crypto.engines.CamelliaEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.engines.DESedeWrapEngine;
import org.bouncycastle.crypto.engines.RFC3394WrapEngine;
import org.bouncycastle.crypto.engines.RFC5649WrapEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.modes.CBCBlockCipher;
import org.bouncycastle.crypto.modes.CFBBlockCipher;
import org.bouncycastle.crypto.modes.OFBBlockCipher;
import org.bouncycastle.crypto.modes.SICBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;

/** The ciphers and modes that the JDK lacks, or offers only in whole blocks. */
final class BouncyCiphers {
    private BouncyCiphers() {}

    static BlockCipher engine(CipherKind kind) {
        return switch (kind.family()) {
            case "aes" -> AESEngine.newInstance();
            case "aria" -> new ARIAEngine();
            case "camellia" -> new CamelliaEngine();
            case "sm4" -> new SM4Engine();
            default -> new DESedeEngine();
        };
    }

    static Transformation blocks(CipherKind kind, boolean encrypting, byte[] key, byte[] iv) {
        BlockCipher cipher = iv.length == 0 ? engine(kind) : CBCBlockCipher.newInstance(engine(kind));
        cipher.init(encrypting, parameters(key, iv));
        return data -> {
            byte[] bytes = Bytes.of(data);
            byte[] output = new byte[bytes.length];
            for (int at = 0; at < bytes.length; at += cipher.getBlockSize()) {
                cipher.processBlock(bytes, at, output, at);
            }
            return output;
        };
    }

    static Transformation stream(CipherKind kind, boolean encrypting, byte[] key, byte[] iv) {
        int blockBits = kind.blockLength() * Byte.SIZE;
        StreamCipher cipher = switch (kind.mode()) {
            case "cfb" -> CFBBlockCipher.newInstance(engine(kind), blockBits);
            case "cfb8" -> CFBBlockCipher.newInstance(engine(kind), Byte.SIZE);
            case "ofb" -> new OFBBlockCipher(engine(kind), blockBits);
            default -> SICBlockCipher.newInstance(engine(kind));
        };
        cipher.init(encrypting, parameters(key, iv));
        return data -> {
            byte[] bytes = Bytes.of(data);
            byte[] output = new byte[bytes.length];
            cipher.processBytes(bytes, 0, bytes.length, output, 0);
            return output;
        };
    }

    static Transformation wrapping(CipherKind kind, boolean encrypting, byte[] key, byte[] iv) {
        Wrapper wrapper = kind.family().equals("des")
                ? new DESedeWrapEngine()
                : kind.mode().equals("wrap")
                        ? new RFC3394WrapEngine(engine(kind))
                        : new RFC5649WrapEngine(engine(kind));
        wrapper.init(encrypting, parameters(key, iv));
        return data -> {
            byte[] bytes = Bytes.of(data);
            try {
                return encrypting ? wrapper.wrap(bytes, 0, bytes.length) : wrapper.unwrap(bytes, 0, bytes.length);
            } catch (InvalidCipherTextException | RuntimeException _) {
                throw ScriptError.plain(null, "Trying to add data in unsupported state");
            }
        };
    }

    private static CipherParameters parameters(byte[] key, byte[] iv) {
        return iv.length == 0 ? new KeyParameter(key) : new ParametersWithIV(new KeyParameter(key), iv);
    }
}
