package dev.bunj.core.runtime;

import dev.bunj.core.engine.HostFunction;
import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsModule;
import dev.bunj.core.engine.JsPromise;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.ModuleSystem;
import dev.bunj.core.module.Compiled;
import dev.bunj.core.module.ModuleLoader;
import java.util.Iterator;

/** Runs the preloads and then the program, each once the one before has finished. */
final class ProgramStart {
    /** As in Node, for a top-level await that nothing can settle any more. */
    static final int UNFINISHED_EXIT_CODE = 13;

    private final ScriptRuntime runtime;
    private final Program program;
    private final Iterator<String> preloads;
    private JsValue result;
    private boolean waiting;

    ProgramStart(ScriptRuntime runtime, Program program) {
        this.runtime = runtime;
        this.program = program;
        this.preloads = runtime.options().preloads().iterator();
    }

    void begin() {
        runtime.modules().setMainPath(program.path());
        if (runtime.options().settings().containsKey("expose-gc")) {
            runtime.engine().global().put("gc", (HostFunction) _ -> {
                System.gc();
                return null;
            });
        }
        if (runtime.options().ownsProcess()) {
            for (String facade : runtime.builtins().catalog().facadesWokenBy(runtime.environment())) {
                runtime.builtins().facade(facade);
            }
        }
        next();
    }

    private void next() {
        if (preloads.hasNext()) {
            String preload = preloads.next();
            whenLoadable(() -> after(runtime.modules().load(null, preload, null).evaluate(), this::next));
        } else {
            runEntry();
        }
    }

    void runEntry() {
        whenLoadable(() -> startProgram(runtime.modules()));
    }

    /** Tries a step again for as long as it meets a plugin that has not answered yet. */
    private void whenLoadable(Runnable step) {
        waiting = false;
        try {
            step.run();
        } catch (JsException failure) {
            waiting = ModuleSystem.retriesLater(failure, () -> runtime.loop().runTask(() -> whenLoadable(step)));
            if (!waiting) {
                throw failure;
            }
        }
    }

    private void startProgram(ModuleLoader modules) {
        switch (program) {
            case Program.File file -> start(modules.loadFile(file.path()));
            case Program.Piped piped -> start(modules.loadCode(piped.path(), piped.code()));
            case Program.Evaluated evaluated -> evaluate(evaluated);
            case Program.Facade facade ->
                after(runtime.builtins().facade(facade.name()).get("main").call(), () -> {});
        }
    }

    private void start(JsModule entry) {
        after(entry.evaluate(), () -> serveDefaultExport(entry.namespace().get("default")));
    }

    private void serveDefaultExport(JsValue exported) {
        String server = runtime.builtins().catalog().facadeFor("default-export");
        if (server != null
                && exported.isObject()
                && (exported.get("fetch").isFunction() || exported.get("routes").isObject())) {
            runtime.builtins().facade(server).get("onDefaultExport").call(exported);
        }
    }

    private void evaluate(Program.Evaluated code) {
        JsValue globals = runtime.builtins().facade("core/module/eval-globals");
        globals.get("exposeBuiltinModules").call();
        switch (runtime.modules().compiler().compileEvaluated(code.path(), code.code(), code.printsResult())) {
            case Compiled.Script script -> {
                globals.get("exposeCommonJs").call(code.path());
                result = script.body().get();
            }
            case Compiled.EsModule(JsModule module) ->
                after(module.evaluate(), () -> result = module.completionValue());
            case Compiled.CommonJs _ -> throw new IllegalStateException("Evaluated code is never wrapped");
        }
    }

    private void after(JsValue evaluation, Runnable step) {
        if (!JsPromise.isPending(evaluation)) {
            JsPromise.result(evaluation);
            step.run();
            return;
        }
        waiting = true;
        JsPromise.whenSettled(
                evaluation,
                _ -> {
                    waiting = false;
                    runtime.loop().runTask(step);
                },
                error -> {
                    waiting = false;
                    runtime.lifecycle().uncaughtException(error);
                });
    }

    /** Prints the value of {@code --print}, once the loop is idle and so a promise has had its chance to settle. */
    void printResult() {
        if (result != null && program instanceof Program.Evaluated evaluated && evaluated.printsResult()) {
            JsValue shown = result.isPromise() && !JsPromise.isPending(result) ? JsPromise.result(result) : result;
            JsValue console =
                    runtime.builtins().facade("core/web/console/index").get("console");
            console.get("log").callOn(console, shown);
        }
    }

    boolean isUnfinished() {
        return waiting;
    }

    void warnIfUnfinished() {
        if (waiting) {
            runtime.streams()
                    .printError("warning: a top-level await in " + program.path() + " or its imports never settled\n");
        }
    }
}
