package dev.bunj.core.net.tls;

import java.net.Socket;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedKeyManager;

/** The certificates and keys that one side can present. A server picks by the name that its client asks for. */
final class Identities extends X509ExtendedKeyManager {
    /** {@code serverName} is null for one that serves any name. */
    record Identity(String serverName, List<X509Certificate> chain, PrivateKey key) {}

    private final List<Identity> identities;

    Identities(List<Identity> identities) {
        this.identities = identities;
    }

    @Override
    public String chooseEngineServerAlias(String keyType, Principal[] issuers, SSLEngine engine) {
        String asked = TlsSession.requestedName(engine.getHandshakeSession());
        Predicate<Identity> isNamed = identity ->
                asked != null && identity.serverName() != null && ServerNames.matches(identity.serverName(), asked);
        String fallback = identities.isEmpty() ? null : identities.getFirst().serverName();
        return choose(
                List.of(keyType),
                identities.stream().anyMatch(isNamed)
                        ? isNamed
                        : identity -> Objects.equals(identity.serverName(), fallback));
    }

    @Override
    public String chooseEngineClientAlias(String[] keyTypes, Principal[] issuers, SSLEngine engine) {
        return choose(List.of(keyTypes), _ -> true);
    }

    private String choose(List<String> keyTypes, Predicate<Identity> wanted) {
        for (int i = 0; i < identities.size(); i++) {
            if (wanted.test(identities.get(i))
                    && keyTypes.contains(identities.get(i).key().getAlgorithm())) {
                return Integer.toString(i);
            }
        }
        return null;
    }

    @Override
    public X509Certificate[] getCertificateChain(String alias) {
        return identities.get(Integer.parseInt(alias)).chain().toArray(X509Certificate[]::new);
    }

    @Override
    public PrivateKey getPrivateKey(String alias) {
        return identities.get(Integer.parseInt(alias)).key();
    }

    // The rest serve blocking sockets, which are never used.

    @Override
    public String[] getClientAliases(String keyType, Principal[] issuers) {
        return null;
    }

    @Override
    public String[] getServerAliases(String keyType, Principal[] issuers) {
        return null;
    }

    @Override
    public String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
        return null;
    }

    @Override
    public String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
        return null;
    }
}
