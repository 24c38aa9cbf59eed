package dev.bunj.core.web.wasm;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.WebAssemblySupport;
import dev.bunj.core.runtime.ScriptRuntime;

/** The {@code WebAssembly} namespace. */
public final class WebAssemblyHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("binaryOf", args -> WebAssemblySupport.binaryOf(args.get(0)));
        exports.function("share", args -> WebAssemblySupport.share(args.get(0)));
        exports.function(
                "attach", args -> WebAssemblySupport.attach(args.host(0, WebAssemblySupport.SharedMemory.class)));
        exports.value("namespace", WebAssemblySupport.install(runtime.engine()));
    }
}
