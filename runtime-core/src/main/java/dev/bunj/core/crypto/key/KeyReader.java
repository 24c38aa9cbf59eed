package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.crypto.OpenSslError;
import dev.bunj.core.errors.ScriptError;
import java.math.BigInteger;
import java.util.List;

/** Reads keys. A passphrase may be null. */
public final class KeyReader {
    private static final int DSA_PRIVATE_FIELDS = 6;

    private KeyReader() {}

    /** Where a public key is wanted, a certificate or a private key will do. */
    static AsymmetricKey fromPem(byte[] text, boolean wantsPrivate, byte[] passphrase) {
        try {
            List<PemBlock> blocks = PemBlock.allIn(text);
            List<String> labels =
                    wantsPrivate ? List.of("PRIVATE KEY") : List.of("PUBLIC KEY", "CERTIFICATE", "PRIVATE KEY");
            for (String label : labels) {
                for (PemBlock block : blocks) {
                    if (block.label().endsWith(label)) {
                        return fromBlock(block, passphrase);
                    }
                }
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException _) {
            // Damaged, which is reported as no key at all.
        }
        throw OpenSslError.UNSUPPORTED.error();
    }

    private static AsymmetricKey fromBlock(PemBlock block, byte[] passphrase) {
        if (block.label().endsWith("CERTIFICATE")) {
            return fromCertificate(block.der());
        }
        if (passphrase == null && (block.dekInfo() != null || block.label().startsWith("ENCRYPTED"))) {
            throw OpenSslError.INTERRUPTED_OR_CANCELLED.error();
        }
        return block.dekInfo() == null
                ? read(Der.parse(block.der()), passphrase)
                : readDecrypted(KeyEncryption.decryptPem(block, passphrase));
    }

    public static AsymmetricKey fromCertificate(byte[] certificate) {
        Der signed = Der.parse(certificate).item(0);
        return fromSpki(signed.item(signed.field(0) == null ? 5 : 6));
    }

    /** The type is spki, pkcs8, pkcs1 or sec1. As in OpenSSL, the last two also accept PKCS#8. */
    public static AsymmetricKey fromDer(byte[] bytes, String type, byte[] passphrase) {
        try {
            Der der = Der.parse(bytes);
            int second = der.item(1).tag();
            Der.require(der.tag() == Der.SEQUENCE && type.equals("spki") == (second == Der.BIT_STRING));
            Der.require(!type.equals("pkcs8")
                    || second == Der.SEQUENCE
                    || der.item(0).tag() == Der.SEQUENCE);
            return read(der, passphrase);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException _) {
            throw OpenSslError.WRONG_TAG.error();
        }
    }

    /** A bare point or secret. The curve is null unless the type is ec. */
    static AsymmetricKey fromRaw(String type, String curveName, byte[] bytes, boolean isPrivate) {
        try {
            if (type.equals("ec")) {
                Curve curve = Curve.named(curveName);
                return isPrivate
                        ? EcKey.of(curve, Bytes.number(bytes), false)
                        : new EcKey(curve, curve.decode(bytes), null, false);
            }
            OctetKey.Kind kind = OctetKey.Kind.find(type);
            if (kind != null) {
                return isPrivate ? OctetKey.of(kind, bytes) : new OctetKey(kind, bytes, null);
            }
            String name = PostQuantumKey.typeOf(type);
            return isPrivate ? PostQuantumKey.of(name, bytes) : new PostQuantumKey(name, bytes, null);
        } catch (IllegalArgumentException | IndexOutOfBoundsException _) {
            throw ScriptError.type("ERR_INVALID_ARG_VALUE", "Invalid key data");
        }
    }

    /** The forms differ in their first two fields. */
    private static AsymmetricKey read(Der der, byte[] passphrase) {
        List<Der> fields = der.items();
        int second = fields.get(1).tag();
        if (second == Der.BIT_STRING) {
            return fromSpki(der);
        }
        if (fields.getFirst().tag() == Der.SEQUENCE) {
            if (passphrase == null) {
                throw ScriptError.type("ERR_MISSING_PASSPHRASE", "Passphrase required for encrypted key");
            }
            return readDecrypted(KeyEncryption.decryptPkcs8(der, passphrase));
        }
        if (second == Der.INTEGER && fields.size() == DSA_PRIVATE_FIELDS) {
            List<BigInteger> numbers = der.numbers();
            return DsaKey.of(numbers.subList(1, 4), numbers.get(4), numbers.get(5));
        }
        return switch (second) {
            case Der.SEQUENCE ->
                fromPkcs8(fields.get(1), Der.parse(fields.get(2).content()));
            case Der.OCTET_STRING -> EcKey.fromSec1(der, null);
            default -> RsaKey.fromPkcs1(der, false, null);
        };
    }

    /** A wrong passphrase now and then yields valid padding. */
    private static AsymmetricKey readDecrypted(byte[] der) {
        try {
            return read(Der.parse(der), null);
        } catch (IllegalArgumentException | IndexOutOfBoundsException _) {
            throw OpenSslError.BAD_DECRYPT.error();
        }
    }

    private static AsymmetricKey fromSpki(Der spki) {
        Der algorithm = spki.item(0);
        String oid = algorithm.item(0).oid();
        byte[] bytes = spki.item(1).bits();
        return switch (oid) {
            case RsaKey.OID, RsaKey.PSS_OID -> rsa(algorithm, Der.parse(bytes)).toPublic();
            case EcKey.OID -> EcKey.fromPoint(algorithm.item(1), bytes);
            case DsaKey.OID ->
                DsaKey.of(algorithm.item(1).numbers(), Der.parse(bytes).number(), null);
            case DhKey.OID -> new DhKey(group(algorithm), Der.parse(bytes).number(), null);
            default -> {
                OctetKey.Kind kind = OctetKey.Kind.find(oid);
                yield kind == null
                        ? new PostQuantumKey(PostQuantumKey.typeOf(oid), bytes, null)
                        : new OctetKey(kind, bytes, null);
            }
        };
    }

    private static AsymmetricKey fromPkcs8(Der algorithm, Der key) {
        String oid = algorithm.item(0).oid();
        return switch (oid) {
            case RsaKey.OID, RsaKey.PSS_OID -> rsa(algorithm, key);
            case EcKey.OID -> EcKey.fromSec1(key, algorithm.item(1));
            case DsaKey.OID -> DsaKey.of(algorithm.item(1).numbers(), null, key.number());
            case DhKey.OID -> DhKey.of(group(algorithm), key.number());
            default -> {
                OctetKey.Kind kind = OctetKey.Kind.find(oid);
                yield kind == null
                        ? PostQuantumKey.fromPkcs8(PostQuantumKey.typeOf(oid), key)
                        : OctetKey.of(kind, key.content());
            }
        };
    }

    private static RsaKey rsa(Der algorithm, Der key) {
        List<Der> parts = algorithm.items();
        boolean isPss = parts.getFirst().oid().equals(RsaKey.PSS_OID);
        boolean isLimited = isPss && parts.getLast().tag() == Der.SEQUENCE;
        return RsaKey.fromPkcs1(key, isPss, isLimited ? PssLimits.from(parts.getLast()) : null);
    }

    private static DhGroup group(Der algorithm) {
        return new DhGroup(
                algorithm.item(1).item(0).number(), algorithm.item(1).item(1).number());
    }
}
