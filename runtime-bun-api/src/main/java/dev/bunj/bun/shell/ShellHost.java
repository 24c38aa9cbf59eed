package dev.bunj.bun.shell;

import dev.bunj.bun.glob.Braces;
import dev.bunj.bun.glob.Glob;
import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsPromise;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** shell/host.ts documents the arguments. */
public final class ShellHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("parse", args -> template(args.get(0)).parse());
        exports.function("run", args -> run(runtime, args.host(0, Command.class), args.get(1)));
        exports.function("braces", args -> {
            List<String> results = Braces.expand(args.string(0));
            return results.size() == 1
                    ? results
                    : results.stream().map(Glob::unescape).toList();
        });
    }

    private static Template template(JsValue pieces) {
        Template template = new Template();
        for (JsValue piece : pieces.elements()) {
            if (piece.isString()) {
                template.text(piece.asString());
            } else if (piece.isNumber()) {
                template.object(piece.asInt());
            } else {
                template.source(piece.get("raw").asString());
            }
        }
        return template;
    }

    private static JsValue run(ScriptRuntime runtime, Command script, JsValue settings) {
        Scope scope = scope(runtime, settings);
        StandardStreams own = runtime.streams();
        boolean quiet = settings.get("quiet").asBoolean();
        Port.Capture out = new Port.Capture(quiet ? -1 : own.output());
        Port.Capture error = new Port.Capture(quiet ? -1 : own.error());
        Streams streams = new Streams(new Port.Descriptor(own.input()), out, error);
        Shell shell = new Shell(
                runtime.options().execPath(),
                settings.get("objects").elements().stream()
                        .map(object -> port(object, own))
                        .toList());
        JsPromise promise = new JsPromise();
        Handle running = runtime.loop().handles().open("Shell", shell::cancel);
        Shell.startThread(() -> {
            Runnable settle;
            try {
                List<Object> result = List.of(shell.run(script, scope, streams), out.bytes(), error.bytes());
                settle = () -> promise.resolve(result);
            } catch (RuntimeException | VirtualMachineError failure) {
                settle = () -> promise.reject(failure);
            }
            runtime.loop().post(settle);
            runtime.loop().post(running::release);
        });
        return promise.value();
    }

    private static Scope scope(ScriptRuntime runtime, JsValue settings) {
        FileAccess files = runtime.files();
        String folder =
                FilePaths.resolve(files.workingFolder(), settings.get("cwd").asString());
        Descriptors.close(files.open(folder, Abi.O_RDONLY | Abi.O_DIRECTORY, 0));
        JsValue given = settings.get("env");
        Map<String, String> environment =
                given.isNullish() ? runtime.environment().snapshot() : new LinkedHashMap<>();
        for (JsValue pair : given.isNullish() ? List.<JsValue>of() : given.elements()) {
            environment.put(pair.get(0).asString(), pair.get(1).asString());
        }
        return new Scope(files, folder, environment, runtime.options().argv());
    }

    private static Port port(JsValue object, StandardStreams streams) {
        if (object.isNumber()) {
            return new Port.Descriptor(streams.actual(object.asInt()));
        }
        return new Port.Memory(
                object.isBytes()
                        ? object.asBytes()
                        : object.get("input").asBytes().asReadOnlyBuffer());
    }
}
