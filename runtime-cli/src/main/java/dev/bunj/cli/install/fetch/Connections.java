package dev.bunj.cli.install.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.cli.install.config.NetworkSettings;
import dev.bunj.cli.install.config.WebAddress;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.InstallLog;
import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;

/** Opens HTTP connections, through the configured proxy and with the configured authorities. Safe on any thread. */
final class Connections {
    private static final int CONNECT_TIMEOUT_MILLIS = 20_000;
    private static final int SILENCE_TIMEOUT_MILLIS = 60_000;

    private final NetworkSettings settings;
    private final Disk disk;
    private final InstallLog log;
    private final Map<WebAddress, Authenticator> proxyLogins = new ConcurrentHashMap<>();
    private SSLSocketFactory secureSockets;

    /** Answers a proxy that asks for a password. Connections are shared only between requests with the same instance. */
    private static final class ProxyLogin extends Authenticator {
        private final String[] nameAndPassword;

        ProxyLogin(WebAddress proxy) {
            byte[] decoded = Base64.getDecoder().decode(proxy.authorization().substring("Basic ".length()));
            nameAndPassword = new String(decoded, UTF_8).split(":", 2);
        }

        @Override
        protected PasswordAuthentication getPasswordAuthentication() {
            return getRequestorType() == RequestorType.PROXY
                    ? new PasswordAuthentication(nameAndPassword[0], nameAndPassword[1].toCharArray())
                    : null;
        }
    }

    Connections(NetworkSettings settings, Disk disk, InstallLog log) {
        this.settings = settings;
        this.disk = disk;
        this.log = log;
        // The JDK has only these global switches: keep every connection, and let a tunnel's proxy have its password.
        System.setProperty("http.maxConnections", Integer.toString(settings.concurrency()));
        System.setProperty("jdk.http.auth.tunneling.disabledSchemes", "");
        // This also caps how often a password that the proxy refused is sent again.
        System.setProperty("http.maxRedirects", "3");
    }

    HttpURLConnection open(WebAddress address) throws IOException {
        WebAddress proxy = proxyFor(address);
        HttpURLConnection connection = (HttpURLConnection) address.uri().toURL().openConnection(route(proxy));
        connection.setConnectTimeout(CONNECT_TIMEOUT_MILLIS);
        connection.setReadTimeout(SILENCE_TIMEOUT_MILLIS);
        connection.setInstanceFollowRedirects(false);
        if (proxy != null && proxy.authorization() != null) {
            connection.setAuthenticator(proxyLogins.computeIfAbsent(proxy, ProxyLogin::new));
        }
        if (connection instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(secureSockets());
        }
        return connection;
    }

    private static Proxy route(WebAddress proxy) {
        if (proxy == null) {
            return Proxy.NO_PROXY;
        } else if (proxy.isSecure() || proxy.uri().getHost() == null) {
            throw new InstallError("Cannot use the proxy " + proxy + ": only an http: proxy is implemented");
        }
        return new Proxy(Proxy.Type.HTTP, new InetSocketAddress(proxy.uri().getHost(), portOf(proxy)));
    }

    private WebAddress proxyFor(WebAddress address) {
        String proxy = address.isSecure() ? settings.httpsProxy() : settings.httpProxy();
        if (proxy == null || proxy.matches("false|null")) {
            return null;
        }
        String host = address.uri().getRawAuthority().replaceFirst(":\\d+$", "");
        for (String entry : settings.proxyExemptions().toLowerCase(Locale.ROOT).split("[\\s,]+", -1)) {
            String suffix = "." + entry.replaceFirst("^\\*?\\.", "");
            if (entry.equals("*")
                    || host.equals("[" + entry + "]")
                    || ("." + host).endsWith(suffix)
                    || ("." + host + ":" + portOf(address)).endsWith(suffix)) {
                return null;
            }
        }
        return WebAddress.parse(proxy.contains("://") ? proxy : "http://" + proxy);
    }

    private static int portOf(WebAddress address) {
        return address.uri().getPort() >= 0 ? address.uri().getPort() : address.isSecure() ? 443 : 80;
    }

    private synchronized SSLSocketFactory secureSockets() {
        if (secureSockets == null) {
            secureSockets = RegistryTrust.socketFactory(settings, disk, log);
        }
        return secureSockets;
    }
}
