package dev.bunj.core.builtin;

import dev.bunj.core.interop.JavaAccess;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FilePaths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What the {@code builtin.conf} files declare. docs/architecture.md gives their format. */
public final class Catalog {
    private static final List<String> LAYERS = List.of("core", "node", "bun");

    /** Modules that Bun has. Naming one that is not declared is an error, and never finds a package of that name. */
    private static final Set<String> RESERVED =
            Set.of(("_http_agent _http_client _http_common _http_incoming _http_outgoing"
                            + " _http_server _stream_duplex _stream_passthrough _stream_readable _stream_transform _stream_wrap"
                            + " _stream_writable _tls_common _tls_wrap assert assert/strict async_hooks buffer child_process"
                            + " cluster console constants crypto dgram diagnostics_channel dns dns/promises domain events fs"
                            + " fs/promises http http2 https inspector inspector/promises module net os path path/posix path/win32"
                            + " perf_hooks process punycode querystring readline readline/promises repl stream stream/consumers"
                            + " stream/promises stream/web string_decoder sys timers timers/promises tls trace_events tty url util"
                            + " util/types v8 vm wasi worker_threads zlib node:sqlite node:test bun:ffi bun:jsc bun:sqlite bun:test")
                    .split(" ", -1));

    private final Map<String, String> modules = new HashMap<>();
    private final Map<String, String> fallbacks = new HashMap<>();
    private final Map<String, String> aliases = new HashMap<>();
    private final Map<String, String> listeners = new HashMap<>();
    private final Map<String, String> hosts = new HashMap<>();
    private final Map<String, Map<String, String>> properties = new HashMap<>();

    private final JavaAccess javaAccess;

    public Catalog(JavaAccess javaAccess) {
        this.javaAccess = javaAccess;
        for (String layer : LAYERS) {
            String index = FacadeFiles.find(layer + "/builtins.index");
            if (index != null) {
                read(index);
            }
        }
    }

    private void read(String index) {
        String folder = null;
        for (String line : index.split("\n", -1)) {
            String[] words = line.split(" ", -1);
            switch (words[0]) {
                case "" -> {}
                case "folder" -> folder = words[1];
                case "host" -> hosts.put(folder, words[1]);
                case "on" -> listeners.put(words[1], folder + "/" + words[2]);
                case "module" -> modules.put(words[1], folder + "/" + words[2]);
                case "fallback" -> fallbacks.put(words[1], folder + "/" + words[2]);
                case "global" -> {
                    int dot = words[1].indexOf('.');
                    properties
                            .computeIfAbsent(words[1].substring(0, Math.max(dot, 0)), _ -> new LinkedHashMap<>())
                            .put(words[1].substring(dot + 1), folder + "/" + words[2]);
                }
                default -> throw new IllegalStateException("Unknown declaration in " + folder + ": " + line);
            }
        }
    }

    /** The full name of a built-in module, such as {@code node:fs} for {@code fs}. Null for any other specifier. */
    public String canonicalName(String specifier) {
        if (aliases.containsKey(specifier)) {
            return aliases.get(specifier);
        }
        if (specifier.startsWith("node:")) {
            return RESERVED.contains(specifier) || isUnprefixedNodeName(specifier.substring("node:".length()))
                    ? specifier
                    : null;
        }
        if (isUnprefixedNodeName(specifier)) {
            return "node:" + specifier;
        }
        return modules.containsKey(specifier) || RESERVED.contains(specifier) || javaAccess.provides(specifier)
                ? specifier
                : null;
    }

    /** Whether a built-in module stands in for a package of this name that is not installed. */
    public boolean hasFallback(String specifier) {
        return fallbacks.containsKey(specifier);
    }

    public JavaAccess javaAccess() {
        return javaAccess;
    }

    /** The facades that are to be loaded before the program, because a variable of theirs is set. */
    public List<String> facadesWokenBy(Environment environment) {
        List<String> facades = new ArrayList<>();
        for (Map.Entry<String, String> listener : listeners.entrySet()) {
            if (listener.getKey().startsWith("$")
                    && environment.get(listener.getKey().substring(1)) != null) {
                facades.add(listener.getValue());
            }
        }
        return facades;
    }

    /** Makes the name of a package mean a built-in module. */
    public void alias(String specifier, String canonicalName) {
        aliases.put(specifier, canonicalName);
    }

    private static boolean isUnprefixedNodeName(String name) {
        return RESERVED.contains(name) && name.indexOf(':') < 0;
    }

    /** The full names of the modules that are implemented. */
    public Set<String> moduleNames() {
        return new TreeSet<>(modules.keySet());
    }

    /** The facade of a higher layer that handles an event of the runtime's, or null. */
    public String facadeFor(String event) {
        return listeners.get(event);
    }

    /** Null for a module that is not implemented. */
    String facadeOfModule(String canonicalName) {
        return modules.getOrDefault(canonicalName, fallbacks.get(canonicalName));
    }

    /** The facade of each declared property of a global object, or of the global object itself for "". */
    Map<String, String> propertiesOf(String owner) {
        return properties.getOrDefault(owner, Map.of());
    }

    /** The class of the host declared in a facade's folder, or else in the nearest one above. */
    String hostClassOf(String facade) {
        for (String folder = FilePaths.parent(facade); folder != null; folder = FilePaths.parent(folder)) {
            if (hosts.containsKey(folder)) {
                return hosts.get(folder);
            }
        }
        throw new IllegalStateException("No host is declared for " + facade);
    }
}
