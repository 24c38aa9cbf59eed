package dev.bunj.core.crypto.derive;

import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.RandomBytes;
import dev.bunj.core.errors.ScriptError;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.DataLengthException;
import org.bouncycastle.crypto.generators.OpenBSDBCrypt;

/** Password hashes as text, in the forms that Bun stores. */
final class PasswordHashes {
    private static final Pattern ARGON2 =
            Pattern.compile("\\$(argon2(?:id|i|d))(?:\\$v=(16|19))?\\$m=(\\d+),t=(\\d+),p=(\\d+)\\$([^$]+)\\$([^$]+)");
    private static final int ARGON2_BYTES = 32;
    private static final int FIRST_ARGON2_VERSION = 16;
    private static final int BCRYPT_SALT_BYTES = 16;
    private static final int LONGEST_BCRYPT_PASSWORD = 72;

    private PasswordHashes() {}

    static String argon2(byte[] password, Argon2 settings) {
        byte[] salt = RandomBytes.of(ARGON2_BYTES);
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return "$" + settings.variant() + "$v=" + settings.version() + "$m=" + settings.memory() + ",t="
                + settings.passes() + ",p=" + settings.lanes() + "$" + base64.encodeToString(salt) + "$"
                + base64.encodeToString(settings.derive(password, salt, null, null, ARGON2_BYTES));
    }

    static String bcrypt(byte[] password, int cost) {
        return OpenBSDBCrypt.generate("2b", fitted(password), RandomBytes.of(BCRYPT_SALT_BYTES), cost);
    }

    static boolean verify(byte[] password, String hash) {
        try {
            if (hash.startsWith("$argon2")) {
                return verifyArgon2(password, hash);
            }
            if (hash.startsWith("$2")) {
                return OpenBSDBCrypt.checkPassword(hash, fitted(password));
            }
        } catch (IllegalArgumentException | IllegalStateException | DataLengthException _) {
            throw failure("PASSWORD_INVALID_ENCODING", "InvalidEncoding");
        }
        throw failure("PASSWORD_UNSUPPORTED_ALGORITHM", "UnsupportedAlgorithm");
    }

    private static boolean verifyArgon2(byte[] password, String hash) {
        Matcher parts = ARGON2.matcher(hash);
        if (!parts.matches()) {
            throw new IllegalArgumentException();
        }
        Argon2 settings = new Argon2(
                parts.group(1),
                parts.group(2) == null ? FIRST_ARGON2_VERSION : Integer.parseInt(parts.group(2)),
                Integer.parseInt(parts.group(3)),
                Integer.parseInt(parts.group(4)),
                Integer.parseInt(parts.group(5)));
        byte[] salt = Base64.getDecoder().decode(parts.group(6));
        byte[] expected = Base64.getDecoder().decode(parts.group(7));
        return MessageDigest.isEqual(expected, settings.derive(password, salt, null, null, expected.length));
    }

    /** bcrypt would ignore the end of a long password. */
    private static byte[] fitted(byte[] password) {
        return password.length > LONGEST_BCRYPT_PASSWORD ? HashAlgorithm.SHA512.digest(password) : password;
    }

    private static ScriptError failure(String code, String reason) {
        return ScriptError.plain(code, "Password verification failed with error \"" + reason + "\"");
    }
}
