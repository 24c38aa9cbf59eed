package dev.bunj.core.net.tls;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;

/** TLS contexts, and what is known of a session. */
public final class TlsHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("createContext", args -> new TlsContext(runtime, args.get(0)));
        exports.function("readText", args -> runtime.files().readText(args.string(0)));
        exports.function("verify", args -> args.host(0, TlsSession.class).verify(args.stringOrNull(1)));
        exports.function("describe", args -> args.host(0, TlsSession.class).describe());
        exports.function("certificates", args -> args.host(0, TlsSession.class).describeChain(args.bool(1)));
    }
}
