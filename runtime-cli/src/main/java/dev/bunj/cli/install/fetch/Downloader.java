package dev.bunj.cli.install.fetch;

import dev.bunj.cli.ScriptEnvironment;
import dev.bunj.cli.install.config.NetworkSettings;
import dev.bunj.cli.install.config.WebAddress;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.InstallLog;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;

/** GET requests, with redirects and retries. A request blocks its thread, and only so many run at a time. */
public final class Downloader {
    private static final int MOST_REDIRECTS = 10;
    private static final int LONGEST_BACKOFF_FACTOR = 40;
    private static final int LONGEST_RETRY_AFTER_SECONDS = 60;
    private static final int BUFFER_BYTES = 64 * 1024;

    /** The answer to a request. */
    static final class Response {
        final int status;
        final String etag;
        final byte[] body;
        private final String location;
        private final String retryAfter;

        private Response(HttpURLConnection connection, byte[] body) throws IOException {
            status = connection.getResponseCode();
            etag = connection.getHeaderField("ETag");
            location = connection.getHeaderField("Location");
            retryAfter = connection.getHeaderField("Retry-After");
            this.body = body;
        }
    }

    private final NetworkSettings settings;
    private final Connections connections;
    private final InstallLog log;
    private final Semaphore slots;

    public Downloader(NetworkSettings settings, Disk disk, InstallLog log) {
        this.settings = settings;
        this.log = log;
        connections = new Connections(settings, disk, log);
        slots = new Semaphore(settings.concurrency());
    }

    public boolean isOffline() {
        return settings.isOffline();
    }

    int concurrency() {
        return settings.concurrency();
    }

    /** A success or a 304. {@code credentials} is asked anew for each redirect, so a token follows none off its host. */
    Response get(WebAddress start, Map<String, String> headers, Function<WebAddress, String> credentials) {
        if (isOffline()) {
            throw new InstallError(
                    InstallError.Reason.UNREACHABLE, start + " is not in the cache, and the install is offline");
        }
        WebAddress address = start;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            String authorization = address.hasOriginOf(start) && start.authorization() != null
                    ? start.authorization()
                    : credentials.apply(address);
            Response response = withRetries(address, headers, authorization);
            if (response.status / 100 == 2 || response.status == HttpURLConnection.HTTP_NOT_MODIFIED) {
                return response;
            } else if (response.status / 100 != 3 || response.location == null) {
                throw refusal(address, response.status, authorization != null);
            }
            address = redirected(address, response.location);
        }
        throw new InstallError("GET " + start + " - too many redirects");
    }

    private static WebAddress redirected(WebAddress from, String location) {
        try {
            return WebAddress.parse(
                    Specifier.isWebAddress(location)
                            ? location
                            : from.uri().resolve(location).toString());
        } catch (IllegalArgumentException _) {
            throw new InstallError("GET " + from + " - redirected to something that is not a URL");
        }
    }

    private Response withRetries(WebAddress address, Map<String, String> headers, String authorization) {
        if (authorization != null && authorization.chars().anyMatch(c -> c < ' ')) {
            throw new InstallError("The credentials for " + address + " hold a line break or a control character");
        }
        for (int attempt = 0; ; attempt++) {
            long waitMillis = (long) (settings.backoffMillis()
                    * Math.min(Math.pow(2, attempt), LONGEST_BACKOFF_FACTOR)
                    * ThreadLocalRandom.current().nextDouble(0.8, 1.2));
            try {
                Response response = once(address, headers, authorization);
                log.detail("GET " + address + " - " + response.status);
                if (!isTemporary(response.status) || attempt >= settings.retries()) {
                    return response;
                } else if (response.retryAfter != null && response.retryAfter.matches("\\d{1,6}")) {
                    int seconds = Math.min(Integer.parseInt(response.retryAfter), LONGEST_RETRY_AFTER_SECONDS);
                    waitMillis = Math.max(waitMillis, seconds * 1000L);
                }
            } catch (IOException failure) {
                log.detail("GET " + address + " - " + describe(failure));
                if (failure.getCause() instanceof CertificateException) {
                    throw new InstallError("GET " + address + " - the server's certificate is not trusted ("
                            + describe(failure) + "). Name its authority with --cafile or NODE_EXTRA_CA_CERTS.");
                } else if (attempt
                        >= (failure instanceof SocketTimeoutException
                                ? Math.min(1, settings.retries())
                                : settings.retries())) {
                    throw new InstallError(
                            InstallError.Reason.UNREACHABLE, "GET " + address + " - " + describe(failure));
                }
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(waitMillis));
        }
    }

    private Response once(WebAddress address, Map<String, String> headers, String authorization) throws IOException {
        slots.acquireUninterruptibly();
        try {
            HttpURLConnection connection = connections.open(address);
            connection.setRequestProperty("User-Agent", ScriptEnvironment.USER_AGENT);
            connection.setRequestProperty("Accept", "*/*");
            headers.forEach(connection::setRequestProperty);
            if (authorization != null) {
                connection.setRequestProperty("Authorization", authorization);
            }
            return new Response(connection, readBody(connection));
        } finally {
            slots.release();
        }
    }

    private static byte[] readBody(HttpURLConnection connection) throws IOException {
        int status = connection.getResponseCode();
        if (status < 0) {
            throw new IOException("The answer is not HTTP");
        }
        byte[] body;
        try (InputStream in = status >= 400 ? connection.getErrorStream() : connection.getInputStream()) {
            body = in == null ? new byte[0] : in.readAllBytes();
        }
        if (status / 100 != 2) {
            return body;
        } else if (body.length < connection.getContentLengthLong()) {
            throw new IOException("The connection closed before the end of the download");
        } else if (!"gzip".equalsIgnoreCase(connection.getContentEncoding())
                || connection.getRequestProperty("Accept-Encoding") == null) {
            // Some servers call an archive's own compression an encoding, but its integrity covers that.
            return body;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(body), BUFFER_BYTES)) {
            return in.readAllBytes();
        }
    }

    private static boolean isTemporary(int status) {
        return status >= 500 || status == 429 || status == 408;
    }

    private static InstallError refusal(WebAddress address, int status, boolean sentCredentials) {
        String message = "GET " + address + " - " + status;
        return switch (status) {
            case 404, 410 -> new InstallError(InstallError.Reason.ABSENT, message);
            case 401, 403 ->
                new InstallError(
                        InstallError.Reason.ABSENT,
                        message
                                + (sentCredentials
                                        ? " (the credentials were refused)"
                                        : " (no credentials are set for it)"));
            default ->
                new InstallError(
                        isTemporary(status) ? InstallError.Reason.UNREACHABLE : InstallError.Reason.OTHER, message);
        };
    }

    private static String describe(IOException failure) {
        if (failure instanceof UnknownHostException) {
            return "the host was not found";
        }
        String message = Objects.requireNonNullElse(failure.getMessage(), "the connection failed");
        return message.replaceFirst(".*Exception: ", "");
    }
}
