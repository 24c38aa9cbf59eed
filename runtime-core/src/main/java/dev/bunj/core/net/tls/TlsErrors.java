package dev.bunj.core.net.tls;

import dev.bunj.core.errors.ScriptError;
import io.netty.handler.ssl.NotSslRecordException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;

/** The JDK's TLS failures under OpenSSL's codes and reasons, which programs compare. */
public final class TlsErrors {
    private static final Pattern ALERT = Pattern.compile("Received fatal alert: (\\w+)");
    private static final int ALERT_REASON_BASE = 1000;
    private static final int LAST_SSL_ALERT = 47;
    private static final int CERTIFICATE_REQUIRED = 116;
    private static final Map<String, Integer> ALERTS = Map.ofEntries(
            Map.entry("unexpected_message", 10),
            Map.entry("bad_record_mac", 20),
            Map.entry("handshake_failure", 40),
            Map.entry("bad_certificate", 42),
            Map.entry("unsupported_certificate", 43),
            Map.entry("certificate_revoked", 44),
            Map.entry("certificate_expired", 45),
            Map.entry("certificate_unknown", 46),
            Map.entry("illegal_parameter", 47),
            Map.entry("unknown_ca", 48),
            Map.entry("access_denied", 49),
            Map.entry("decode_error", 50),
            Map.entry("decrypt_error", 51),
            Map.entry("protocol_version", 70),
            Map.entry("insufficient_security", 71),
            Map.entry("internal_error", 80),
            Map.entry("certificate_required", CERTIFICATE_REQUIRED),
            Map.entry("no_application_protocol", 120));

    private record Reason(String sign, int number, String text) {}

    private static final List<Reason> REASONS = List.of(
            new Reason("Empty client certificate chain", 0xC7, "peer did not return a certificate"),
            new Reason("no cipher suites in common", 0xC1, "no shared cipher"),
            new Reason("No available authentication scheme", 0x76, "no suitable signature algorithm"),
            new Reason("No supported signature algorithm", 0x178, "no shared signature algorithms"),
            new Reason("No matching application layer", 0xEB, "no application protocol"),
            new Reason("No appropriate protocol", 0xBF, "no protocols available"),
            new Reason("(protocol_version)", 0x102, "unsupported protocol"),
            new Reason("(bad_record_mac)", 0x119, "decryption failed or bad record mac"),
            new Reason("(unexpected_message)", 0xF4, "unexpected message"),
            new Reason("Unrecognized", 0x10B, "wrong version number"));

    private TlsErrors() {}

    public static ScriptError of(SSLException failure) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof NotSslRecordException) {
            return notTls();
        }
        Matcher alert = ALERT.matcher(message);
        if (alert.find()) {
            int number = ALERTS.getOrDefault(alert.group(1), 255);
            String family = number <= LAST_SSL_ALERT ? "ssl/tls" : number == CERTIFICATE_REQUIRED ? "tlsv13" : "tlsv1";
            return openSsl(
                    ALERT_REASON_BASE + number,
                    family + " alert " + alert.group(1).replace('_', ' '));
        }
        return REASONS.stream()
                .filter(reason -> message.contains(reason.sign()))
                .map(reason -> openSsl(reason.number(), reason.text()))
                .findFirst()
                .orElseGet(() -> ScriptError.plain("ERR_SSL_HANDSHAKE_FAILURE", "TLS failed: " + message));
    }

    static ScriptError notTls() {
        return openSsl(0x10B, "wrong version number");
    }

    static ScriptError openSsl(int number, String reason) {
        String code = "ERR_SSL_" + reason.toUpperCase(Locale.ROOT).replace(' ', '_');
        return ScriptError.plain(code, "error:0A%06X:SSL routines::%s".formatted(number, reason))
                .with("library", "SSL routines")
                .with("reason", reason);
    }
}
