package dev.bunj.core.net.tls;

import dev.bunj.core.formats.Fields;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;
import javax.security.auth.x500.X500Principal;

/** Describes certificates as {@code getPeerCertificate()} does. */
public final class Certificates {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("MMM ppd HH:mm:ss yyyy 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    private Certificates() {}

    public static Map<String, Object> describe(X509Certificate certificate) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("subject", nameFields(certificate.getSubjectX500Principal()));
        fields.put("issuer", nameFields(certificate.getIssuerX500Principal()));
        CertificateDetails.addExtensions(certificate, fields);
        fields.put("ca", certificate.getBasicConstraints() >= 0);
        CertificateDetails.addKey(certificate, fields);
        fields.put("valid_from", DATE.format(certificate.getNotBefore().toInstant()));
        fields.put("valid_to", DATE.format(certificate.getNotAfter().toInstant()));
        try {
            byte[] raw = certificate.getEncoded();
            for (String size : List.of("1", "256", "512")) {
                String digest = HexFormat.ofDelimiter(":")
                        .withUpperCase()
                        .formatHex(MessageDigest.getInstance("SHA-" + size).digest(raw));
                fields.put(size.equals("1") ? "fingerprint" : "fingerprint" + size, digest);
            }
            String serial = certificate.getSerialNumber().toString(16).toUpperCase(Locale.ROOT);
            fields.put("serialNumber", serial.length() % 2 == 0 ? serial : "0" + serial);
            fields.put("raw", raw);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
        return fields;
    }

    static String toPem(X509Certificate certificate) {
        try {
            String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(certificate.getEncoded());
            return "-----BEGIN CERTIFICATE-----\n" + body + "\n-----END CERTIFICATE-----";
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static List<String> alternativeNames(X509Certificate certificate, int type) {
        try {
            return Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of()).stream()
                    .filter(entry -> entry.getFirst().equals(type))
                    .map(entry -> entry.get(1).toString())
                    .toList();
        } catch (CertificateParsingException _) {
            return List.of();
        }
    }

    static List<String> commonNames(X509Certificate certificate) {
        return new Fields(nameFields(certificate.getSubjectX500Principal())).texts("CN");
    }

    /** A field that occurs more than once is a list. */
    private static Map<String, Object> nameFields(X500Principal name) {
        Map<String, List<String>> all = new LinkedHashMap<>();
        try {
            for (Rdn part : new LdapName(
                            name.getName(X500Principal.RFC2253, Map.of("1.2.840.113549.1.9.1", "emailAddress")))
                    .getRdns()) {
                all.computeIfAbsent(part.getType(), _ -> new ArrayList<>())
                        .add(part.getValue().toString());
            }
        } catch (InvalidNameException e) {
            throw new IllegalStateException(e);
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        all.forEach((type, values) -> fields.put(type, values.size() == 1 ? values.getFirst() : values));
        return fields;
    }
}
