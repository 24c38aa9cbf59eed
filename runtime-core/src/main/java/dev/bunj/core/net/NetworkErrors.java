package dev.bunj.core.net;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.net.tls.TlsErrors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.SystemError;
import java.io.IOException;
import java.net.NoRouteToHostException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;

/** Turns what Netty throws into errors with codes. */
public final class NetworkErrors {
    private static final Pattern ERRNO = Pattern.compile("error\\(-(\\d+)\\)");

    private NetworkErrors() {}

    public static ScriptError of(Throwable failure, String syscall) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof ScriptError error) {
                return error;
            }
            if (cause instanceof SSLException tls) {
                return TlsErrors.of(tls);
            }
        }
        if (!(failure instanceof IOException)) {
            return ScriptError.from(failure);
        }
        Errno errno = errnoOf(failure);
        return new SystemError(errno, syscall, syscall + " " + errno);
    }

    static Errno errnoOf(Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        Matcher number = ERRNO.matcher(message);
        if (number.find()) {
            return Errno.of(Integer.parseInt(number.group(1)));
        }
        if (failure instanceof NoRouteToHostException) {
            return Errno.EHOSTUNREACH;
        }
        return Arrays.stream(Errno.values())
                .filter(errno -> message.toLowerCase(Locale.ROOT).contains(errno.description()))
                .findFirst()
                .orElse(Errno.ECONNRESET);
    }
}
