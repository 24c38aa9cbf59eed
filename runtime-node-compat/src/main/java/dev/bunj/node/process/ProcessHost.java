package dev.bunj.node.process;

import dev.bunj.core.Versions;
import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.formats.DotEnv;
import dev.bunj.core.loop.ManualClock;
import dev.bunj.core.posix.Credentials;
import dev.bunj.core.posix.LibcVersion;
import dev.bunj.core.posix.ProcessImage;
import dev.bunj.core.posix.ResourceUsage;
import dev.bunj.core.posix.Signal;
import dev.bunj.core.posix.SignalTrap;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.runtime.RuntimeOptions;
import dev.bunj.core.runtime.ScriptRuntime;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The operating system's side of {@code process}. */
public final class ProcessHost implements Host {
    private static void replaceProcess(ScriptRuntime runtime, String file, List<String> argv, JsValue variables) {
        if (!runtime.options().ownsProcess()) {
            throw ScriptError.type(
                    "ERR_WORKER_UNSUPPORTED_OPERATION", "process.execve() needs a runtime that owns its process");
        }
        Map<String, String> environment = new LinkedHashMap<>();
        variables
                .keys(true)
                .forEach(name -> environment.put(name, variables.get(name).asString()));
        ProcessImage.replace(file, argv, environment);
    }

    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        RuntimeOptions options = runtime.options();
        exports.value("argv", options.argv());
        exports.value("execArgv", options.execArgv());
        exports.value("execPath", options.execPath());
        exports.value("pid", Syscall.GETPID.call());
        exports.function("parentPid", _ -> Syscall.GETPPID.call());
        exports.function("versions", _ -> versions());
        exports.function("hasCompiler", _ -> JsEngine.hasCompiler());
        exports.action("changeFolder", args -> runtime.files().changeFolder(args.string(0)));
        exports.function("readEnvFile", args -> DotEnv.parse(runtime.files().readText(args.string(0))));
        exports.function("umask", args -> Syscall.UMASK.call(args.int32(0)));

        SignalListeners signals = new SignalListeners(runtime);
        exports.function("kill", args -> Syscall.KILL.call(args.int32(0), args.int32(1)));
        exports.function(
                "signalNumber",
                args -> SignalListeners.named(args.string(0))
                        .map(Signal::number)
                        .orElse(null));
        exports.action("onSignal", args -> signals.set(args.string(0), args.get(1)));
        exports.action("abort", _ -> SignalTrap.raiseFatally(Signal.SIGABRT));

        exports.function("id", args -> Credentials.id(args.string(0)));
        exports.action("setId", args -> Credentials.setId(args.string(0), args.int32(1)));
        exports.function("findId", args -> Credentials.findId(args.bool(0), args.string(1)));
        exports.function("groups", _ -> Credentials.groups());
        exports.action(
                "setGroups",
                args -> Credentials.setGroups(
                        args.get(0).elements().stream().mapToInt(JsValue::asInt).toArray()));
        exports.action("initGroups", args -> Credentials.initGroups(args.int32(0), args.int32(1)));
        exports.action(
                "execve",
                args -> replaceProcess(runtime, args.string(0), args.get(1).asStrings(), args.get(2)));
        exports.function("glibcVersion", _ -> LibcVersion.glibc());

        exports.function("usage", args -> ResourceUsage.read(args.bool(0)));
        exports.function("memory", _ -> MemoryFigures.usage(runtime.files()));
        exports.function("availableMemory", _ -> MemoryFigures.available(runtime.files()));
        exports.function("constrainedMemory", _ -> MemoryFigures.limit(runtime.files()));
        exports.function("monotonicNanos", _ -> {
            ManualClock manual = runtime.loop().manualClock();
            return BigInteger.valueOf(manual.isOn() ? (long) (manual.now() * 1e6) : System.nanoTime());
        });
        exports.function(
                "activeResources",
                _ -> Stream.concat(
                                runtime.loop().handles().referencedKinds().stream(),
                                runtime.loop().timers().referencedKinds().stream())
                        .toList());
    }

    private static Map<String, String> versions() {
        Map<String, String> versions = new LinkedHashMap<>();
        versions.put("node", Versions.NODE);
        versions.put("bun", Versions.BUN);
        versions.put("bunj", Versions.BUNJ);
        versions.put("graalvm", Versions.GRAALVM);
        versions.put("java", System.getProperty("java.version"));
        versions.put("esbuild", Versions.ESBUILD);
        // Packages parse these to choose features, so they name the versions whose behaviour Bun offers.
        versions.put("v8", "14.6.202.34-node.20");
        versions.put("uv", "1.48.0");
        versions.put("modules", "147");
        // The OpenSSL of the Node whose crypto API and error codes bunj follows.
        versions.put("openssl", "3.5.8");
        return versions;
    }
}
