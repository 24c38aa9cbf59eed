package dev.bunj.core.spawn;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.net.Network;
import dev.bunj.core.net.Payloads;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.ChildProcess;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.PseudoTerminal;
import dev.bunj.core.posix.Signal;
import dev.bunj.core.posix.Terminal;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.List;
import java.util.Map;

/** Child processes and their pipes and terminals, for {@code node:child_process} and {@code Bun.spawn}. */
public final class SpawnHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("start", args -> {
            Network network = Network.of(runtime);
            Callback onEnd = runtime.loop().callback(args.get(1));
            Launch launch = Launch.start(runtime, args.get(0));
            RunningChild child = new RunningChild(network, launch.process(), ending -> onEnd.call(describe(ending)));
            return Map.of("child", child, "pid", launch.process().pid(), "pipes", launch.pipes());
        });
        exports.function("run", args -> {
            List<JsValue> inputs = args.get(2).elements();
            return new BlockingRun(Launch.start(runtime, args.get(0)), args.get(1), inputs).finish();
        });
        exports.function("signal", args -> args.host(0, RunningChild.class).signal(args.int32(1)));
        exports.action(
                "referenceChild",
                args -> args.host(0, RunningChild.class).handle().setReferenced(args.bool(1)));
        exports.function("which", args -> which(runtime.files(), args.string(0), args.string(1), args.string(2)));
        exports.function(
                "openFile",
                args -> runtime.files()
                        .open(
                                args.string(0),
                                args.bool(1) ? Abi.O_WRONLY | Abi.O_CREAT | Abi.O_TRUNC : Abi.O_RDONLY,
                                0b110_110_110));
        exports.action("closeDescriptor", args -> Descriptors.close(args.int32(0)));
        exports.value("ownsProcess", runtime.options().ownsProcess());
        exportConduits(exports, runtime);
        exportTerminals(exports);
    }

    private static void exportConduits(HostExports exports, ScriptRuntime runtime) {
        exports.function(
                "openConduit",
                args -> new Conduit(
                        Network.of(runtime),
                        args.int32(0),
                        args.bool(1),
                        runtime.loop().callback(args.get(2))));
        exports.action("setReading", args -> conduit(args).setReading(args.bool(1)));
        exports.action("readAvailable", args -> conduit(args).readAvailable());
        exports.action("reference", args -> conduit(args).setReferenced(args.bool(1)));
        exports.function(
                "write", args -> conduit(args).write(Payloads.of(args.get(1)), args.isNullish(2) ? -1 : args.int32(2)));
        exports.function("takePassenger", args -> conduit(args).takePassenger());
        exports.action("shutDownOutput", args -> conduit(args).shutDownOutput());
        exports.action("close", args -> conduit(args).close());
    }

    private static void exportTerminals(HostExports exports) {
        exports.function("openTerminal", _ -> {
            PseudoTerminal terminal = PseudoTerminal.open();
            return Map.of("master", terminal.master(), "slave", terminal.slave(), "device", terminal.path());
        });
        exports.action("resizeTerminal", args -> Terminal.resize(args.int32(0), args.int32(1), args.int32(2)));
        exports.function("terminalFlags", args -> Integer.toUnsignedLong(Terminal.flags(args.int32(0), args.int32(1))));
        exports.action("setTerminalFlags", args -> Terminal.setFlags(args.int32(0), args.int32(1), args.int32(2)));
        exports.function("enterRawMode", args -> Terminal.enterRawMode(args.int32(0)));
        exports.action("leaveRawMode", args -> args.host(0, Runnable.class).run());
    }

    static Map<String, Object> describe(ChildProcess.Ending ending) {
        Signal named = Signal.of(ending.signal());
        return Map.of(
                "exitCode",
                ending.signal() == 0 ? ending.exitCode() : JsValue.NULL,
                "signal",
                ending.signal(),
                "signalName",
                named == null ? JsValue.NULL : named.name(),
                "usage",
                ending.usage());
    }

    private static String which(FileAccess files, String name, String searchPath, String folder) {
        if (!name.contains("/")) {
            return name.isEmpty() || searchPath.isEmpty() ? null : files.findProgram(name, searchPath);
        }
        String path = FilePaths.resolve(FilePaths.resolve(files.workingFolder(), folder), name);
        return files.isExecutable(path) ? path : null;
    }

    private static Conduit conduit(Arguments args) {
        return args.host(0, Conduit.class);
    }
}
