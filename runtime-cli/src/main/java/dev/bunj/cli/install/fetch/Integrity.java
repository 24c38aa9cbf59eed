package dev.bunj.cli.install.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.cli.install.support.InstallError;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

/** Subresource integrity strings, such as {@code sha512-…}. */
public final class Integrity {
    private static final List<String> STRONGEST_FIRST = List.of("sha512", "sha384", "sha256", "sha1");

    private Integrity() {}

    static String of(byte[] content) {
        return "sha512-" + Base64.getEncoder().encodeToString(digest("sha512", content));
    }

    /** The strongest hash that a registry gives, or "". Either argument may be null. */
    public static String strongest(String listed, String sha1Hex) {
        for (String algorithm : listed == null ? List.<String>of() : STRONGEST_FIRST) {
            for (String hash : listed.split(" ", -1)) {
                if (hash.startsWith(algorithm + "-")) {
                    return hash.replaceFirst("\\?.*", "");
                }
            }
        }
        return sha1Hex != null && sha1Hex.matches("\\p{XDigit}{40}")
                ? "sha1-" + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(sha1Hex))
                : "";
    }

    /** An empty {@code expected} passes anything. */
    static void check(byte[] content, String expected, String what) {
        if (expected.isEmpty()) {
            return;
        }
        String wanted = strongest(expected, null);
        String algorithm = wanted.isEmpty() ? "sha512" : wanted.substring(0, wanted.indexOf('-'));
        String actual = algorithm + "-" + Base64.getEncoder().encodeToString(digest(algorithm, content));
        if (!actual.replace("=", "").equals(wanted.replace("=", ""))) {
            throw new InstallError(
                    "Integrity check failed for " + what + "\n  expected " + expected + "\n  received " + actual);
        }
    }

    /** A short name for some text, which nobody can make another text share. */
    public static String fingerprint(String text) {
        return HexFormat.of().formatHex(digest("sha256", text.getBytes(UTF_8)), 0, 16);
    }

    private static byte[] digest(String algorithm, byte[] content) {
        try {
            return MessageDigest.getInstance("SHA-" + algorithm.substring("sha".length()))
                    .digest(content);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
