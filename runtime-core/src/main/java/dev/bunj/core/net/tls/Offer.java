package dev.bunj.core.net.tls;

import dev.bunj.core.engine.JsValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ssl.SSLParameters;

/** The versions, ciphers, curves and signature schemes that one side is willing to use. */
final class Offer {
    private static final List<String> VERSIONS = List.of("TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3");
    private static final Map<String, String> CURVES =
            Map.of("prime256v1", "secp256r1", "p-256", "secp256r1", "p-384", "secp384r1", "p-521", "secp521r1");
    private static final Map<String, String> ECDSA_CURVES =
            Map.of("sha256", "secp256r1_", "sha384", "secp384r1_", "sha512", "secp521r1_");

    private final String[] versions;
    private final String[] ciphers;
    private final String[] curves;
    private final String[] signatures;
    private final boolean prefersOwnOrder;

    Offer(JsValue options, SSLParameters supported) {
        ciphers = CipherList.select(text(options, "ciphers", "DEFAULT"), List.of(supported.getCipherSuites()))
                .toArray(String[]::new);
        int lowest = VERSIONS.indexOf(text(options, "minVersion", "TLSv1.2"));
        int highest = VERSIONS.indexOf(text(options, "maxVersion", "TLSv1.3"));
        int excluded = options.get("excludedVersions").asInt();
        versions = IntStream.rangeClosed(Math.max(0, lowest), highest)
                .filter(index -> (excluded & (1 << index)) == 0)
                .mapToObj(VERSIONS::get)
                .toArray(String[]::new);
        String wantedCurves = text(options, "ecdhCurve", "auto");
        curves = wantedCurves.equals("auto")
                ? null
                : names(wantedCurves)
                        .map(name -> CURVES.getOrDefault(name, name))
                        .distinct()
                        .toArray(String[]::new);
        String wantedSignatures = text(options, "sigalgs", null);
        signatures = wantedSignatures == null
                ? null
                : names(wantedSignatures).map(Offer::signatureScheme).distinct().toArray(String[]::new);
        prefersOwnOrder = options.get("honorCipherOrder").isNullish()
                || options.get("honorCipherOrder").asBoolean();
    }

    private static String text(JsValue options, String name, String fallback) {
        JsValue value = options.get(name);
        return value.isString() && !value.asString().isEmpty() ? value.asString() : fallback;
    }

    private static Stream<String> names(String list) {
        return Arrays.stream(list.toLowerCase(Locale.ROOT).split(":", -1)).filter(name -> !name.isBlank());
    }

    /** From OpenSSL's "algorithm+digest" to the name in RFC 8446. */
    private static String signatureScheme(String name) {
        String digest = name.substring(name.indexOf('+') + 1);
        return switch (name.substring(0, Math.max(0, name.indexOf('+')))) {
            case "rsa" -> "rsa_pkcs1_" + digest;
            case "rsa-pss", "pss" -> "rsa_pss_rsae_" + digest;
            case "ecdsa" -> "ecdsa_" + ECDSA_CURVES.getOrDefault(digest, "") + digest;
            default -> name;
        };
    }

    SSLParameters applyTo(SSLParameters parameters) {
        parameters.setProtocols(versions);
        parameters.setCipherSuites(ciphers);
        parameters.setUseCipherSuitesOrder(prefersOwnOrder);
        if (curves != null) {
            parameters.setNamedGroups(curves);
        }
        if (signatures != null) {
            parameters.setSignatureSchemes(signatures);
        }
        return parameters;
    }
}
