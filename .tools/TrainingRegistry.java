import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.zip.GZIPOutputStream;
import javax.net.ssl.SSLContext;

/** A registry over TLS on loopback, in which every package is the archive that it is given. It prints its port. */
public final class TrainingRegistry {
    private static final String VERSIONS = """
            {"dist-tags": {"latest": "2.0.0"}, "versions": {"2.0.0": {}, "1.0.0": {
              "dependencies": {"inner": "^1.0.0"}, "optionalDependencies": {"native": "~1.0"}, "peerDependencies": {"peer": "1"},
              "os": ["linux"], "bin": {"tool": "lib/tool.js"},
              "dist": {"tarball": "https://%s/-/package.tgz", "integrity": "sha512-%s"}}}}""";

    private TrainingRegistry() {}

    public static void main(String[] arguments) throws Exception {
        byte[] archive = Files.readAllBytes(Path.of(arguments[0]));
        String hash = Base64.getEncoder()
                .encodeToString(MessageDigest.getInstance("SHA-512").digest(archive));
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(SSLContext.getDefault()));
        server.createContext("/", exchange -> answer(exchange, archive, hash));
        server.start();
        System.out.println(server.getAddress().getPort());
    }

    private static void answer(HttpExchange exchange, byte[] archive, String hash) throws IOException {
        try (exchange) {
            if (exchange.getRequestURI().getPath().endsWith(".tgz")) {
                exchange.sendResponseHeaders(200, archive.length);
                exchange.getResponseBody().write(archive);
                return;
            }
            exchange.getResponseHeaders().add("Content-Encoding", "gzip");
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream body = new GZIPOutputStream(exchange.getResponseBody())) {
                String host = exchange.getRequestHeaders().getFirst("Host");
                body.write(VERSIONS.formatted(host, hash).getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}
