package dev.bunj.bun.test;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.HostFunction;
import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsModule;
import dev.bunj.core.engine.JsPromise;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.ModuleSystem;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.Timers;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.Supplier;

/** Connects a runtime to its {@link TestRun}. test/runner/host.ts documents the arguments. */
public final class RunnerHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        if (!(runtime.options().settings().get(TestRun.SETTING) instanceof TestRun.Batch batch)) {
            return;
        }
        TestRun run = batch.run();
        exports.value("options", describe(batch));
        exports.function("begin", args -> begin(runtime, batch, args.get(0)));
        exports.function("load", args -> {
            String specifier = args.string(0);
            return evaluate(() -> runtime.modules().load(null, specifier, null));
        });
        exports.function("loadFile", args -> {
            String path = args.string(0);
            runtime.modules().evict(path);
            runtime.modules().setMainPath(path);
            return evaluate(() -> runtime.modules().loadFile(path));
        });
        exports.function("startFile", args -> {
            run.startFile(args.string(0), args.int32(1));
            return run.options().concurrentFiles().stream().anyMatch(glob -> glob.matches(run.shown(args.string(0))));
        });
        exports.action("report", args -> run.add(result(run, args.get(0)), args.bool(1)));
        exports.action("print", args -> run.console().underHeading(args.string(0)));
        exports.action("reportError", args -> run.addError(args.string(0)));
        exports.function("hasBailed", _ -> run.hasBailed());
        exports.function("now", _ -> runtime.elapsedNanos() / 1e6);
        exports.function("after", args -> {
            Callback callback = runtime.loop().callback(args.get(1));
            Timers.Timer timer = runtime.loop().timers().create(callback::call);
            timer.start(args.int64(0), false);
            return (HostFunction) _ -> {
                timer.stop();
                return null;
            };
        });
        Snapshots snapshots = run.snapshots();
        exports.function("checkSnapshot", args -> snapshots.check(args.string(0), args.string(1), args.string(2)));
        exports.function("checkInlineSnapshot", args -> {
            JsValue site = args.get(0);
            InlineSnapshots.Call call = new InlineSnapshots.Call(
                    site.get("matcher").asString(),
                    site.get("line").asInt(),
                    site.get("column").asInt(),
                    site.get("place").asInt());
            return snapshots.checkInline(site.get("file").asString(), call, args.stringOrNull(1), args.string(2));
        });
        exports.action("saveSnapshots", args -> snapshots.save(args.bool(0)));
        exports.action("saveInlineSnapshots", _ -> snapshots.saveInline());
    }

    /** A promise of a module's end. Loading starts again whenever a plugin that it had to wait for has answered. */
    private static JsValue evaluate(Supplier<JsModule> loader) {
        JsPromise done = new JsPromise();
        try {
            done.resolve(loader.get().evaluate());
        } catch (JsException failure) {
            if (!ModuleSystem.retriesLater(failure, () -> done.resolve(evaluate(loader)))) {
                done.reject(failure);
            }
        } catch (ScriptError failure) {
            done.reject(failure);
        }
        return done.value();
    }

    private static HostFunction begin(ScriptRuntime runtime, TestRun.Batch batch, JsValue onError) {
        runtime.lifecycle().surviveWith(onError);
        runtime.builtins().catalog().alias("vitest", "bun:test");
        runtime.builtins().catalog().alias("@jest/globals", "bun:test");
        if (runtime.environment().nonEmpty("TZ") == null
                && !TimeZone.getDefault().getID().matches("(Etc/)?(UTC|GMT)")) {
            runtime.engine().setTimeZone("UTC");
        }
        Runnable collectCoverage = batch.run().watch(runtime);
        return args -> {
            collectCoverage.run();
            batch.run().addCounts(args.int32(1), args.int32(2));
            batch.finish();
            runtime.loop().exit(args.int32(0));
            return null;
        };
    }

    private static Map<String, Object> describe(TestRun.Batch batch) {
        TestOptions options = batch.run().options();
        Map<String, Object> fields = new HashMap<>(Map.of(
                "files", batch.paths(),
                "preloads", options.preloads(),
                "only", options.only(),
                "todo", options.todo(),
                "timeout", options.timeout(),
                "retry", options.retry(),
                "runs", options.runs(),
                "maxConcurrency", options.maxConcurrency(),
                "inCi", options.inCi(),
                "needsLines", batch.run().needsLines()));
        fields.put("namePattern", options.namePattern());
        options.seed().ifPresent(seed -> fields.put("seed", seed));
        return fields;
    }

    private static TestResult result(TestRun run, JsValue fields) {
        return new TestResult(
                run.shown(fields.get("file").asString()),
                fields.get("groups").asStrings(),
                fields.get("name").asString(),
                fields.get("line").asInt(),
                TestResult.Status.valueOf(fields.get("status").asString().toUpperCase(Locale.ROOT)),
                fields.get("millis").asDouble(),
                fields.get("assertions").asInt(),
                fields.get("note").asString(),
                fields.get("reason").asString(),
                fields.get("report").asString());
    }
}
