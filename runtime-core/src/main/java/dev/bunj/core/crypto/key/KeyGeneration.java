package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.engine.JsValue;
import java.math.BigInteger;
import java.util.function.Supplier;

/** Reads what a facade asks for, and gives the work of making that key. */
final class KeyGeneration {
    private KeyGeneration() {}

    static Supplier<AsymmetricKey> prepare(String type, JsValue options) {
        return switch (type) {
            case "rsa", "rsa-pss" -> {
                int bits = options.get("modulusLength").asInt();
                long exponent = options.get("publicExponent").asLong();
                PssLimits limits = limits(options);
                yield () -> RsaKey.generate(bits, exponent, type.equals("rsa-pss"), limits);
            }
            case "dsa" -> {
                int bits = options.get("modulusLength").asInt();
                int divisorBits = options.get("divisorLength").asInt();
                yield () -> DsaKey.generate(bits, divisorBits);
            }
            case "ec" -> {
                Curve curve = Curve.named(options.get("namedCurve").asString());
                boolean spelledOut = options.get("isExplicit").asBoolean();
                yield () -> EcKey.of(curve, curve.randomSecret(), spelledOut);
            }
            case "dh" -> {
                Supplier<DhGroup> source = group(options);
                yield () -> {
                    DhGroup group = source.get();
                    return DhKey.of(group, group.randomSecret());
                };
            }
            default -> {
                OctetKey.Kind kind = OctetKey.Kind.find(type);
                yield () -> kind == null ? PostQuantumKey.generate(type) : OctetKey.generate(kind);
            }
        };
    }

    /** From a group's name, a prime or a prime's length. */
    static Supplier<DhGroup> group(JsValue options) {
        if (options.get("group").isString()) {
            DhGroup named = DhGroup.named(options.get("group").asString());
            return () -> named;
        }
        JsValue given = options.get("generator");
        BigInteger generator = given.isBytes() ? Bytes.number(given.copyBytes()) : BigInteger.valueOf(given.asInt());
        if (options.get("prime").isBytes()) {
            DhGroup known = DhGroup.of(Bytes.number(options.get("prime").copyBytes()), generator);
            return () -> known;
        }
        int bits = options.get("primeLength").asInt();
        return () -> DhGroup.generate(bits, generator);
    }

    private static PssLimits limits(JsValue options) {
        JsValue hashId = options.get("hash");
        JsValue maskId = options.get("maskHash");
        JsValue salt = options.get("saltLength");
        if (hashId.isNullish() && maskId.isNullish() && salt.isNullish()) {
            return null;
        }
        HashAlgorithm hash = hashId.isNullish() ? HashAlgorithm.SHA1 : hashId.asHost(HashAlgorithm.class);
        return new PssLimits(
                hash,
                maskId.isNullish() ? hash : maskId.asHost(HashAlgorithm.class),
                salt.isNullish() ? hash.size : salt.asInt());
    }
}
