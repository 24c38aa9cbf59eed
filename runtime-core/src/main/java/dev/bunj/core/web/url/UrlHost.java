package dev.bunj.core.web.url;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;

/** URL and URLSearchParams. */
public final class UrlHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("parse", args -> {
            WebUrl url = WebUrl.parse(args.string(0), args.stringOrNull(1));
            return url == null ? null : new Object[] {url, url.pathname()};
        });
        exports.function("get", args -> get(args.host(0, WebUrl.class), args.string(1)));
        exports.action("set", args -> UrlSetters.set(args.host(0, WebUrl.class), args.string(1), args.string(2)));
        exports.function("parseForm", args -> UrlEncodedForm.parse(args.string(0)));
        exports.function(
                "serializeForm", args -> UrlEncodedForm.serialize(args.get(0).asStrings()));
        exports.function("domainToUnicode", args -> InternationalDomains.toUnicode(args.string(0)));
        exports.function("domainToAscii", args -> InternationalDomains.toAscii(args.string(0)));
    }

    private static String get(WebUrl url, String property) {
        return switch (property) {
            case "href" -> url.href();
            case "origin" -> url.origin();
            case "protocol" -> url.scheme() + ":";
            case "username" -> url.username();
            case "password" -> url.password();
            case "host" -> url.host();
            case "hostname" -> url.hostname();
            case "port" -> url.port() == WebUrl.NO_PORT ? "" : Integer.toString(url.port());
            case "pathname" -> url.pathname();
            case "search" -> url.search();
            case "hash" -> url.hash();
            default -> throw new IllegalArgumentException(property);
        };
    }
}
