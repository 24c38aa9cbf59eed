package dev.bunj.core.crypto.certificate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.OpenSslError;
import dev.bunj.core.crypto.key.AsymmetricKey;
import dev.bunj.core.crypto.key.Der;
import dev.bunj.core.crypto.key.PemBlock;
import dev.bunj.core.errors.ScriptError;
import io.netty.util.NetUtil;
import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.X509EncodedKeySpec;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What a program can read from an X.509 certificate. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its bytes never change.
record CertificateFacts(X509Certificate certificate, byte[] raw) {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("MMM ppd HH:mm:ss yyyy 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);
    private static final String ALTERNATIVE_NAMES = "2.5.29.17";
    private static final String EXTENDED_KEY_USAGE = "2.5.29.37";
    private static final String INFO_ACCESS = "1.3.6.1.5.5.7.1.1";
    private static final Map<String, String> ACCESS_METHODS =
            Map.of("1.3.6.1.5.5.7.48.1", "OCSP", "1.3.6.1.5.5.7.48.2", "CA Issuers");
    private static final int CERTIFICATE_SIGNING = 5;

    /** Takes PEM or DER. */
    static CertificateFacts parse(byte[] bytes) {
        try {
            byte[] der = PemBlock.allIn(bytes).stream()
                    .filter(block -> block.label().endsWith("CERTIFICATE"))
                    .map(PemBlock::der)
                    .findFirst()
                    .orElse(bytes);
            X509Certificate certificate = (X509Certificate)
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der));
            return new CertificateFacts(certificate, certificate.getEncoded());
        } catch (CertificateException | IllegalArgumentException _) {
            throw OpenSslError.NO_START_LINE.error();
        }
    }

    Map<String, Object> describe() {
        Der subject = Der.parse(certificate.getSubjectX500Principal().getEncoded());
        Der issuer = Der.parse(certificate.getIssuerX500Principal().getEncoded());
        Map<String, Object> facts = new HashMap<>();
        facts.put("raw", raw.clone());
        facts.put("pem", new PemBlock("CERTIFICATE", null, raw).text());
        facts.put("subject", Names.print(subject, "\n"));
        facts.put("issuer", Names.print(issuer, "\n"));
        facts.put("subjectFields", Names.attributes(subject));
        facts.put("issuerFields", Names.attributes(issuer));
        facts.put(
                "alternativeNames",
                extension(ALTERNATIVE_NAMES).stream().map(Names::printGeneral).toList());
        facts.put(
                "hosts",
                alternatives(Names.DNS)
                        .map(name -> new String(name, ISO_8859_1))
                        .toList());
        facts.put(
                "emails",
                alternatives(Names.EMAIL)
                        .map(name -> new String(name, ISO_8859_1))
                        .toList());
        facts.put(
                "access",
                extension(INFO_ACCESS).stream()
                        .map(CertificateFacts::printAccess)
                        .toList());
        facts.put(
                "keyUsage", extension(EXTENDED_KEY_USAGE).stream().map(Der::oid).toList());
        facts.put("validFrom", DATE.format(certificate.getNotBefore().toInstant()));
        facts.put("validTo", DATE.format(certificate.getNotAfter().toInstant()));
        facts.put(
                "validFromTime", (double) certificate.getNotBefore().toInstant().toEpochMilli());
        facts.put("validToTime", (double) certificate.getNotAfter().toInstant().toEpochMilli());
        String serial = certificate.getSerialNumber().toString(16).toUpperCase(Locale.ROOT);
        facts.put("serialNumber", serial.length() % 2 == 0 || serial.equals("0") ? serial : "0" + serial);
        facts.put("signatureAlgorithmOid", certificate.getSigAlgOID());
        facts.put("ca", certificate.getBasicConstraints() >= 0 && maySignCertificates());
        return facts;
    }

    String fingerprint(HashAlgorithm hash) {
        return HexFormat.ofDelimiter(":").withUpperCase().formatHex(hash.digest(raw));
    }

    boolean hasAddress(String text) {
        byte[] address = NetUtil.createByteArrayFromIpAddressString(text);
        if (address == null || text.startsWith("[")) {
            throw ScriptError.type("ERR_INVALID_ARG_VALUE", "Invalid IP");
        }
        return alternatives(Names.IP_ADDRESS).anyMatch(listed -> Arrays.equals(listed, address));
    }

    /** Compares names and usage, and not the signature. */
    boolean namesAsIssuer(CertificateFacts issuer) {
        return certificate.getIssuerX500Principal().equals(issuer.certificate.getSubjectX500Principal())
                && issuer.maySignCertificates();
    }

    boolean isSignedBy(AsymmetricKey key) {
        try {
            String algorithm = key.type().equals("rsa-pss") ? "RSASSA-PSS" : key.type();
            certificate.verify(KeyFactory.getInstance(algorithm).generatePublic(new X509EncodedKeySpec(key.spki())));
            return true;
        } catch (GeneralSecurityException _) {
            return false;
        }
    }

    private boolean maySignCertificates() {
        boolean[] usage = certificate.getKeyUsage();
        return usage == null || usage[CERTIFICATE_SIGNING];
    }

    private Stream<byte[]> alternatives(int kind) {
        return extension(ALTERNATIVE_NAMES).stream()
                .filter(name -> Names.kindOf(name) == kind)
                .map(Der::content);
    }

    private List<Der> extension(String oid) {
        byte[] wrapped = certificate.getExtensionValue(oid);
        return wrapped == null
                ? List.of()
                : Der.parse(Der.parse(wrapped).content()).items();
    }

    private static String printAccess(Der description) {
        String method = description.item(0).oid();
        return ACCESS_METHODS.getOrDefault(method, method) + " - " + Names.printGeneral(description.item(1));
    }
}
