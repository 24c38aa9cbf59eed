package dev.bunj.core.net.tls;

import io.netty.handler.ssl.CipherSuiteConverter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** OpenSSL's cipher list format, such as {@code ECDHE+AESGCM:HIGH:!SHA1}, over the suites that the JDK has. */
final class CipherList {
    /** What each keyword selects, as a pattern for a suite's standard name. */
    private static final Map<String, String> KEYWORDS = Map.ofEntries(
            Map.entry("ALL|DEFAULT|HIGH", ".*"),
            Map.entry("kRSA|RSA", "TLS_RSA_.*"),
            Map.entry("aRSA", ".*_RSA_.*"),
            Map.entry("a?ECDSA", ".*_ECDSA_.*"),
            Map.entry("k?ECDHE|k?EECDH|ECDH", "TLS_ECDHE_.*"),
            Map.entry("k?DHE|k?EDH|DH", "TLS_DHE_.*"),
            Map.entry("a?DSS", ".*_DSS_.*"),
            Map.entry("AES", ".*_AES_.*"),
            Map.entry("AES128", ".*_AES_128_.*"),
            Map.entry("AES256", ".*_AES_256_.*"),
            Map.entry("AESGCM", ".*_GCM_.*"),
            Map.entry("CBC", ".*_CBC_.*"),
            Map.entry("CHACHA20", ".*_CHACHA20_.*"),
            Map.entry("SHA1?|SSLv3|TLSv1(\\.0)?", ".*_SHA"),
            Map.entry("SHA256", ".*_CBC_SHA256"),
            Map.entry("SHA384", ".*_CBC_SHA384"),
            Map.entry("TLSv1\\.2", ".*_SHA\\d+"));

    private CipherList() {}

    static String openSslName(String suite) {
        return isModern(suite)
                ? suite
                : Objects.requireNonNullElse(CipherSuiteConverter.toOpenSsl(suite, false), suite);
    }

    /** Standard names, in order. A list that names no suite of TLS 1.3 leaves them all on. */
    static List<String> select(String list, List<String> supported) {
        List<String> rules = Arrays.stream(list.split("[:, ]", -1))
                .filter(rule -> !rule.isEmpty() && !rule.startsWith("@"))
                .toList();
        Map<Boolean, List<String>> byAge =
                rules.stream().collect(Collectors.partitioningBy(rule -> rule.matches("!?TLS_.*")));
        List<String> modern = supported.stream().filter(CipherList::isModern).toList();
        List<String> older =
                supported.stream().filter(suite -> suite.contains("_WITH_")).toList();
        List<String> modernRules = new ArrayList<>(byAge.get(true));
        if (modernRules.stream().allMatch(rule -> rule.startsWith("!"))) {
            modernRules.addFirst("ALL");
        }
        List<String> chosen = apply(modernRules, modern);
        List<String> chosenOlder = apply(byAge.get(false), older);
        if (byAge.get(false).isEmpty() ? chosen.isEmpty() : chosenOlder.isEmpty()) {
            throw TlsErrors.openSsl(0xB9, "no cipher match");
        }
        chosen.addAll(chosenOlder);
        return chosen;
    }

    private static boolean isModern(String suite) {
        return suite.startsWith("TLS_AES_") || suite.startsWith("TLS_CHACHA20_");
    }

    private static List<String> apply(List<String> rules, List<String> suites) {
        Set<String> chosen = new LinkedHashSet<>();
        Set<String> banned = new HashSet<>();
        for (String rule : rules) {
            char action = rule.charAt(0);
            List<String> matched = matching(rule.substring("!-+".indexOf(action) < 0 ? 0 : 1), suites);
            switch (action) {
                case '!' -> banned.addAll(matched);
                case '-' -> matched.forEach(chosen::remove);
                case '+' ->
                    chosen.addAll(matched.stream().filter(chosen::remove).toList());
                default -> chosen.addAll(matched);
            }
        }
        chosen.removeAll(banned);
        return new ArrayList<>(chosen);
    }

    private static List<String> matching(String selector, List<String> suites) {
        if (selector.contains("-") || selector.contains("_")) {
            return suites.stream()
                    .filter(suite -> openSslName(suite).equals(selector))
                    .toList();
        }
        Stream<String> matched = suites.stream();
        for (String keyword : selector.split("@", -1)[0].split("\\+", -1)) {
            String pattern = KEYWORDS.entrySet().stream()
                    .filter(entry -> keyword.matches(entry.getKey()))
                    .map(Map.Entry::getValue)
                    .findAny()
                    .orElse("");
            matched = matched.filter(Pattern.compile(pattern).asMatchPredicate());
        }
        return matched.toList();
    }
}
