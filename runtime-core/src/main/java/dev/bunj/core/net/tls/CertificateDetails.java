package dev.bunj.core.net.tls;

import dev.bunj.core.formats.Json;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The fields of {@code getPeerCertificate()} that come from a certificate's key and extensions. */
final class CertificateDetails {
    private static final Map<Integer, String> NAME_KINDS =
            Map.of(1, "email", 2, "DNS", 4, "DirName", 6, "URI", 7, "IP Address", 8, "Registered ID");
    private static final Map<String, String> ACCESS_METHODS =
            Map.of("2b06010505073001", "OCSP - URI", "2b06010505073002", "CA Issuers - URI");
    private static final Map<Integer, String> CURVES = Map.of(256, "prime256v1", 384, "secp384r1", 521, "secp521r1");
    private static final String AUTHORITY_ACCESS = "1.3.6.1.5.5.7.1.1";
    private static final byte URI_TAG = (byte) 0x86;

    private CertificateDetails() {}

    static void addExtensions(X509Certificate certificate, Map<String, Object> fields) {
        try {
            if (certificate.getSubjectAlternativeNames() != null) {
                fields.put(
                        "subjectaltname",
                        certificate.getSubjectAlternativeNames().stream()
                                .map(CertificateDetails::alternativeName)
                                .collect(Collectors.joining(", ")));
            }
            if (certificate.getExtendedKeyUsage() != null) {
                fields.put("ext_key_usage", certificate.getExtendedKeyUsage());
            }
            if (certificate.getExtensionValue(AUTHORITY_ACCESS) != null) {
                fields.put("infoAccess", authorityAccess(certificate.getExtensionValue(AUTHORITY_ACCESS)));
            }
        } catch (CertificateParsingException | java.nio.BufferUnderflowException _) {
            // A damaged extension is left out.
        }
    }

    /** A name that could be mistaken for two, or that hides characters, is written as a JSON string. */
    private static String alternativeName(List<?> entry) {
        String kind = NAME_KINDS.get((Integer) entry.getFirst());
        if (kind == null) {
            return "othername:<unsupported>";
        }
        String name = entry.get(1).toString();
        if (kind.equals("IP Address")) {
            return kind + ":" + name.toUpperCase(Locale.ROOT);
        }
        boolean isPlain = name.matches("[ -~&&[^\",'\\\\]]*");
        return kind + ":" + (isPlain ? name : Json.quote(name).replace(",", "\\u002c"));
    }

    private static Map<String, List<String>> authorityAccess(byte[] extension) {
        Map<String, List<String>> places = new LinkedHashMap<>();
        for (ByteBuffer list = inside(inside(ByteBuffer.wrap(extension))); list.hasRemaining(); ) {
            ByteBuffer entry = inside(list);
            String method = ACCESS_METHODS.get(HexFormat.of().formatHex(Pem.readContent(entry)));
            if (method != null && entry.hasRemaining() && entry.get(entry.position()) == URI_TAG) {
                places.computeIfAbsent(method, _ -> new ArrayList<>())
                        .add(new String(Pem.readContent(entry), StandardCharsets.UTF_8));
            }
        }
        return places;
    }

    private static ByteBuffer inside(ByteBuffer der) {
        return ByteBuffer.wrap(Pem.readContent(der));
    }

    static void addKey(X509Certificate certificate, Map<String, Object> fields) {
        byte[] encoded = certificate.getPublicKey().getEncoded();
        fields.put("pubkey", encoded);
        if (certificate.getPublicKey() instanceof RSAPublicKey rsa) {
            fields.put("modulus", rsa.getModulus().toString(16).toUpperCase(Locale.ROOT));
            fields.put("bits", rsa.getModulus().bitLength());
            fields.put("exponent", "0x" + rsa.getPublicExponent().toString(16).toUpperCase(Locale.ROOT));
        } else if (certificate.getPublicKey() instanceof ECPublicKey ec) {
            int bits = ec.getParams().getOrder().bitLength();
            ByteBuffer parts = inside(ByteBuffer.wrap(encoded));
            Pem.readContent(parts);
            byte[] point = Pem.readContent(parts);
            fields.put("pubkey", Arrays.copyOfRange(point, 1, point.length));
            fields.put("bits", bits);
            if (CURVES.containsKey(bits)) {
                fields.put("asn1Curve", CURVES.get(bits));
                fields.put("nistCurve", "P-" + bits);
            }
        }
    }
}
