package dev.bunj.core.net.client;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.net.Endpoint;
import dev.bunj.core.net.tls.TlsContext;

/**
 * All that decides whether two requests can share a connection.
 *
 * @param tls null for plain HTTP
 * @param proxy null for a direct connection
 */
record Route(Endpoint origin, Security tls, Proxy proxy) {
    /** {@code identityCheck} is a program's function, or null. A connection that one approved serves no other request. */
    record Security(TlsContext context, String serverName, boolean verifies, JsValue identityCheck) {
        /** Takes {@code Security} of net/client/host.ts, or a nullish value. */
        static Security of(JsValue options) {
            if (options.isNullish()) {
                return null;
            }
            JsValue check = options.get("checkIdentity");
            return new Security(
                    options.get("context").asHost(TlsContext.class),
                    options.get("serverName").asString(),
                    options.get("verifies").asBoolean(),
                    check.isFunction() ? check : null);
        }
    }

    /** {@code headers} is {@link HeaderText}, with the credentials. */
    record Proxy(Endpoint endpoint, Security tls, String headers) {}

    static Route of(JsValue options) {
        JsValue proxy = options.get("proxy");
        return new Route(
                Endpoint.of(options),
                Security.of(options.get("tls")),
                proxy.isNullish()
                        ? null
                        : new Proxy(
                                Endpoint.of(proxy),
                                Security.of(proxy.get("tls")),
                                proxy.get("headers").asString()));
    }

    String authority() {
        return (origin.host().contains(":") ? "[" + origin.host() + "]" : origin.host()) + ":" + origin.port();
    }
}
