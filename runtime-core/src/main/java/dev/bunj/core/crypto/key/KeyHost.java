package dev.bunj.core.crypto.key;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.Jobs;
import dev.bunj.core.crypto.OpenSslError;
import dev.bunj.core.crypto.cipher.CipherKind;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.runtime.ScriptRuntime;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Asymmetric keys: reading, writing, making and using them. */
public final class KeyHost implements Host {
    private static final int LONGEST_NUMBER = (1 << 26) - 8;

    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exportForms(exports);
        Jobs jobs = new Jobs(exports, runtime);
        exportSigning(exports, jobs);
        exportEncryption(jobs);
        exportNumbers(exports, jobs);
        jobs.define("generate", args -> KeyGeneration.prepare(args.string(0), args.get(1)));
    }

    private static void exportForms(HostExports exports) {
        exports.function(
                "fromPem", args -> KeyReader.fromPem(args.get(0).copyBytes(), args.bool(1), Bytes.of(args.get(2))));
        exports.function(
                "fromDer", args -> KeyReader.fromDer(args.get(0).copyBytes(), args.string(1), Bytes.of(args.get(2))));
        exports.function("fromJwk", args -> jwk(args.get(0)).toKey(args.bool(1)));
        exports.function(
                "fromRaw",
                args -> KeyReader.fromRaw(
                        args.string(0), args.stringOrNull(1), args.get(2).copyBytes(), args.bool(3)));
        exports.function(
                "write",
                args -> KeyWriter.write(
                        key(args),
                        args.string(1),
                        args.bool(2),
                        args.isNullish(3) ? null : CipherKind.named(args.string(3)),
                        Bytes.of(args.get(4))));
        exports.function("toRaw", args -> KeyWriter.raw(key(args), args.int32(1)));
        exports.function("toJwk", args -> key(args).jwk());
        exports.function("toPublic", args -> key(args).toPublic());
        exports.function("typeOf", args -> key(args).type());
        exports.function("isPrivate", args -> key(args).isPrivate());
        exports.function("details", args -> key(args).details());
        exports.function("curveNames", _ -> Curve.NAMES);
        exports.action("checkCurve", args -> Curve.named(args.string(0)));
    }

    private static void exportSigning(HostExports exports, Jobs jobs) {
        exports.function(
                "signDigest",
                args -> digestSigner(args)
                        .signDigest(hash(args.get(1)), args.get(2).copyBytes(), signOptions(args.get(3))));
        exports.function(
                "verifyDigest",
                args -> digestSigner(args)
                        .verifyDigest(
                                hash(args.get(1)),
                                args.get(2).copyBytes(),
                                args.get(4).copyBytes(),
                                signOptions(args.get(3))));
        jobs.define("sign", args -> {
            AsymmetricKey key = key(args);
            HashAlgorithm hash = hash(args.get(1));
            byte[] message = args.get(2).copyBytes();
            SignOptions options = signOptions(args.get(3));
            return () -> key.sign(hash, message, options);
        });
        jobs.define("verify", args -> {
            AsymmetricKey key = key(args);
            HashAlgorithm hash = hash(args.get(1));
            byte[] message = args.get(2).copyBytes();
            SignOptions options = signOptions(args.get(3));
            byte[] signature = args.get(4).copyBytes();
            return () -> key.verify(hash, message, signature, options);
        });
    }

    private static void exportEncryption(Jobs jobs) {
        jobs.define("agree", args -> {
            AsymmetricKey key = key(args);
            AsymmetricKey peer = args.host(1, AsymmetricKey.class);
            return () -> key.agree(peer);
        });
        jobs.define("rsa", args -> {
            if (!(key(args) instanceof RsaKey key) || key.isPss()) {
                throw OpenSslError.OPERATION_NOT_SUPPORTED_FOR_THIS_KEYTYPE.error();
            }
            String operation = args.string(1);
            byte[] data = args.get(2).copyBytes();
            JsValue options = args.get(3);
            HashAlgorithm hash = Objects.requireNonNullElse(hash(options.get("hash")), HashAlgorithm.SHA1);
            HashAlgorithm maskHash = Objects.requireNonNullElse(hash(options.get("maskHash")), hash);
            RsaEncryption rsa = new RsaEncryption(
                    key, options.get("padding").asInt(), hash, maskHash, bytesOrNone(options.get("label")));
            return () -> switch (operation) {
                case "publicEncrypt" -> rsa.publicEncrypt(data);
                case "publicDecrypt" -> rsa.publicDecrypt(data);
                case "privateEncrypt" -> rsa.privateEncrypt(data);
                default -> rsa.privateDecrypt(data);
            };
        });
        jobs.define("encapsulate", args -> kemKey(args)::encapsulate);
        jobs.define("decapsulate", args -> {
            PostQuantumKey key = kemKey(args);
            byte[] ciphertext = args.get(1).copyBytes();
            return () -> key.decapsulate(ciphertext);
        });
    }

    private static void exportNumbers(HostExports exports, Jobs jobs) {
        exports.function("group", args -> KeyGeneration.group(args.get(0)).get());
        exports.function(
                "groupNumbers",
                args -> List.of(
                        Bytes.of(group(args).prime()), Bytes.of(group(args).generator())));
        exports.function("groupProblems", args -> group(args).problems());
        exports.function("groupSecret", args -> Bytes.of(group(args).randomSecret()));
        exports.function(
                "groupPublic",
                args -> Bytes.of(
                        group(args).publicOf(number(args.get(1))), group(args).size()));
        exports.function("groupAgree", args -> group(args).agree(number(args.get(1)), number(args.get(2))));
        jobs.define("generatePrime", args -> {
            int bits = args.int32(0);
            boolean safe = args.bool(1);
            BigInteger step = number(args.get(2));
            BigInteger remainder = number(args.get(3));
            if (step != null && (step.signum() == 0 || step.bitLength() > bits)) {
                throw ScriptError.range("ERR_OUT_OF_RANGE", "invalid options.add");
            }
            if (step != null && remainder != null && step.compareTo(remainder) <= 0) {
                throw ScriptError.range("ERR_OUT_OF_RANGE", "invalid options.rem");
            }
            return () -> Bytes.of(Primes.generate(bits, safe, step, remainder));
        });
        jobs.define("isPrime", args -> {
            BigInteger candidate = number(args.get(0));
            int checks = args.int32(1);
            return () -> Primes.isPrime(candidate, checks);
        });
    }

    private static AsymmetricKey key(Arguments args) {
        return args.host(0, AsymmetricKey.class);
    }

    private static DhGroup group(Arguments args) {
        return args.host(0, DhGroup.class);
    }

    private static DigestSigningKey digestSigner(Arguments args) {
        if (key(args) instanceof DigestSigningKey signer) {
            return signer;
        }
        throw ScriptError.plain("ERR_CRYPTO_UNSUPPORTED_OPERATION", "Unsupported crypto operation");
    }

    private static PostQuantumKey kemKey(Arguments args) {
        if (key(args) instanceof PostQuantumKey key && PostQuantumKey.isKem(key.type())) {
            return key;
        }
        throw ScriptError.notImplemented("Key encapsulation with " + key(args).type() + " keys");
    }

    private static HashAlgorithm hash(JsValue id) {
        return id.isNullish() ? null : id.asHost(HashAlgorithm.class);
    }

    private static BigInteger number(JsValue bytes) {
        if (bytes.isNullish()) {
            return null;
        }
        if (bytes.asBytes().remaining() >= LONGEST_NUMBER) {
            throw OpenSslError.BIGNUM_TOO_LONG.error();
        }
        return Bytes.number(bytes.copyBytes());
    }

    private static byte[] bytesOrNone(JsValue value) {
        return value.isNullish() ? new byte[0] : value.copyBytes();
    }

    private static SignOptions signOptions(JsValue options) {
        JsValue padding = options.get("padding");
        JsValue salt = options.get("saltLength");
        return new SignOptions(
                padding.isNullish() ? null : padding.asInt(),
                salt.isNullish() ? null : salt.asInt(),
                options.get("isFixedWidth").asBoolean(),
                bytesOrNone(options.get("context")));
    }

    private static Jwk jwk(JsValue object) {
        Map<String, String> members = new HashMap<>();
        for (String name : object.keys(true)) {
            JsValue value = object.get(name);
            if (value.isString()) {
                members.put(name, value.asString());
            }
        }
        return new Jwk(members);
    }
}
