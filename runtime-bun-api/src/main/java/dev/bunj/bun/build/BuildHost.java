package dev.bunj.bun.build;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.HostFunction;
import dev.bunj.core.engine.JsPromise;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.module.resolve.ImportKind;
import dev.bunj.core.module.syntax.BundleEdits;
import dev.bunj.core.module.syntax.DecoratorMetadata;
import dev.bunj.core.module.syntax.ModuleSyntax;
import dev.bunj.core.module.transpile.Esbuild;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** {@code Bun.build}, {@code Bun.Transpiler} and {@code Bun.plugin}. */
public final class BuildHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        EventLoop loop = runtime.loop();
        exports.function("configure", args -> new BuildConfig(Fields.of(Json.parse("options", args.string(0)))));
        exports.function("build", args -> {
            CompletableFuture<Fields> ended = new CompletableFuture<>();
            Bundler.Plugins plugins = args.isNullish(1) ? null : onLoop(loop, loop.callback(args.get(1)), ended);
            return start(
                    loop,
                    new Bundler(args.host(0, BuildConfig.class), runtime.files(), runtime.environment(), plugins),
                    ended);
        });
        Esbuild esbuild = new Esbuild();
        loop.handles().open("Transpiler", esbuild::close).setReferenced(false);
        exports.function("transform", args -> {
            Fields response = esbuild.transform(args.string(0), args.get(1).asStrings());
            List<ScriptError> errors = BuildLog.allOf(response, "/").stream()
                    .filter(log -> log.level().equals("error"))
                    .map(BuildLog::toError)
                    .toList();
            return List.of(response.text("code"), errors);
        });
        exports.function("defineExpression", args -> DefineValues.toExpression(args.string(0)));
        exports.function("parseTsconfig", args -> Json.parseLenient("tsconfig.json", args.string(0)));
        exports.function("addDecoratorMetadata", args -> DecoratorMetadata.addTo(args.string(0)));
        exports.function("isEsModule", args -> ModuleSyntax.of(args.string(0)).isEsModule());
        exports.function("findImports", args -> BundleEdits.findImports(args.string(0)));
        exports.action("usePlugins", args -> runtime.modules().plugins().use(args.get(0)));
        exports.function(
                "resolveWithoutPlugins",
                args -> runtime.options()
                        .workspace()
                        .resolver()
                        .resolve(
                                args.string(0),
                                args.stringOrNull(1),
                                args.bool(2) ? ImportKind.REQUIRE : ImportKind.IMPORT)
                        .path());
    }

    /** A build has a thread of its own: in the pool, it could keep its plugins' own work from running. */
    private static JsValue start(EventLoop loop, Bundler bundler, CompletableFuture<Fields> ended) {
        JsPromise promise = new JsPromise();
        Handle pending = loop.handles()
                .open("Build", () -> ended.completeExceptionally(ScriptError.plain(null, "The runtime has ended")));
        Thread.ofPlatform().name("bunj-build").daemon().start(() -> {
            Runnable settle = attempt(bundler, promise);
            loop.post(() -> {
                pending.release();
                settle.run();
            });
        });
        return promise.value();
    }

    private static Runnable attempt(Bundler bundler, JsPromise promise) {
        try {
            Map<String, Object> result = describe(bundler.run());
            return () -> promise.resolve(result);
        } catch (RuntimeException | VirtualMachineError failure) {
            return () -> promise.reject(failure);
        }
    }

    private static Map<String, Object> describe(Bundler.Result result) {
        Map<String, Object> described = new HashMap<>();
        described.put("logs", result.logs().stream().map(BuildLog::toError).toList());
        described.put("metafile", result.metafile());
        described.put(
                "artifacts",
                result.artifacts().stream()
                        .map(made -> Map.of(
                                "path", made.path(),
                                "name", made.name(),
                                "kind", made.kind(),
                                "loader", made.loader(),
                                "hash", made.hash(),
                                "contents", made.contents()))
                        .toList());
        return described;
    }

    private static Bundler.Plugins onLoop(EventLoop loop, Callback dispatcher, CompletableFuture<Fields> ended) {
        return request -> {
            CompletableFuture<Fields> answer = new CompletableFuture<>();
            HostFunction reply = args -> {
                if (args.isNullish(0)) {
                    answer.complete(toFields(args.get(1)));
                } else {
                    answer.completeExceptionally(ScriptError.plain(null, args.string(0)));
                }
                return null;
            };
            loop.post(() -> dispatcher.call(request.values(), reply));
            return answer.applyToEither(ended, fields -> fields);
        };
    }

    private static Fields toFields(JsValue answer) {
        Map<String, Object> fields = new HashMap<>();
        for (String name : answer.keys(true)) {
            JsValue value = answer.get(name);
            if (!value.isNullish()) {
                fields.put(
                        name,
                        value.isBytes() ? value.copyBytes() : value.isBoolean() ? value.asBoolean() : value.asString());
            }
        }
        return new Fields(fields);
    }
}
