package dev.bunj.core.crypto.derive;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.Jobs;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.runtime.ScriptRuntime;

/** Key derivation and password hashing. */
public final class DeriveHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        Jobs jobs = new Jobs(exports, runtime);
        jobs.define("pbkdf2", args -> {
            HashAlgorithm hash = args.host(0, HashAlgorithm.class);
            byte[] password = args.get(1).copyBytes();
            byte[] salt = args.get(2).copyBytes();
            int iterations = args.int32(3);
            int length = args.int32(4);
            return () -> KeyDerivation.pbkdf2(hash, password, salt, iterations, length);
        });
        jobs.define("hkdf", args -> {
            HashAlgorithm hash = args.host(0, HashAlgorithm.class);
            byte[] secret = args.get(1).copyBytes();
            byte[] salt = args.get(2).copyBytes();
            byte[] info = args.get(3).copyBytes();
            int length = args.int32(4);
            KeyDerivation.checkHkdfLength(hash, length);
            return () -> KeyDerivation.hkdf(hash, secret, salt, info, length);
        });
        jobs.define("scrypt", args -> {
            byte[] password = args.get(0).copyBytes();
            byte[] salt = args.get(1).copyBytes();
            int cost = args.int32(2);
            int blockSize = args.int32(3);
            int lanes = args.int32(4);
            int length = args.int32(5);
            return () -> KeyDerivation.scrypt(password, salt, cost, blockSize, lanes, length);
        });
        jobs.define("argon2", args -> {
            Argon2 settings = argon2(args.get(0));
            byte[] password = args.get(1).copyBytes();
            byte[] salt = args.get(2).copyBytes();
            byte[] secret = Bytes.of(args.get(3));
            byte[] associatedData = Bytes.of(args.get(4));
            int length = args.int32(5);
            return () -> settings.derive(password, salt, secret, associatedData, length);
        });
        jobs.define("hashPassword", args -> {
            byte[] password = args.get(0).copyBytes();
            if (args.get(1).isNumber()) {
                int cost = args.int32(1);
                return () -> PasswordHashes.bcrypt(password, cost);
            }
            Argon2 settings = argon2(args.get(1));
            return () -> PasswordHashes.argon2(password, settings);
        });
        jobs.define("verifyPassword", args -> {
            byte[] password = args.get(0).copyBytes();
            String hash = args.string(1);
            return () -> PasswordHashes.verify(password, hash);
        });
    }

    private static Argon2 argon2(JsValue settings) {
        return new Argon2(
                settings.get("variant").asString(),
                Argon2.LATEST_VERSION,
                settings.get("memory").asInt(),
                settings.get("passes").asInt(),
                settings.get("lanes").asInt());
    }
}
