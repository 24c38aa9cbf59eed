package dev.bunj.core.crypto.derive;

import dev.bunj.core.errors.ScriptError;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** The settings of Argon2. Memory is in kibibytes. */
record Argon2(String variant, int version, int memory, int passes, int lanes) {
    static final int LATEST_VERSION = 19;

    /** The secret and the associated data may be null. */
    byte[] derive(byte[] password, byte[] salt, byte[] secret, byte[] associatedData, int length) {
        if (memory < 0 || memory * 1024L > Runtime.getRuntime().maxMemory()) {
            throw ScriptError.range("ERR_MEMORY_ALLOCATION_FAILED", "Argon2's memory cost exceeds the memory limit");
        }
        int type = switch (variant) {
            case "argon2d" -> Argon2Parameters.ARGON2_d;
            case "argon2i" -> Argon2Parameters.ARGON2_i;
            default -> Argon2Parameters.ARGON2_id;
        };
        Argon2BytesGenerator generator = new Argon2BytesGenerator();
        generator.init(new Argon2Parameters.Builder(type)
                .withVersion(version)
                .withMemoryAsKB(memory)
                .withIterations(passes)
                .withParallelism(lanes)
                .withSalt(salt)
                .withSecret(secret)
                .withAdditional(associatedData)
                .build());
        byte[] key = new byte[length];
        generator.generateBytes(password, key);
        return key;
    }
}
