package dev.bunj.core.web.messaging;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.module.Workspace;
import dev.bunj.core.runtime.Program;
import dev.bunj.core.runtime.RuntimeOptions;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** How to start a worker: {@code WorkerPlan} in messaging/host.ts, read on its parent's thread. */
record WorkerPlan(
        RuntimeOptions parent,
        Environment environment,
        String bootFacade,
        String entry,
        String code,
        boolean evaluated,
        List<String> argv,
        List<String> execArgv,
        List<String> preloads) {
    static WorkerPlan read(ScriptRuntime runtime, JsValue plan) {
        JsValue code = plan.get("code");
        JsValue execArgv = plan.get("execArgv");
        return new WorkerPlan(
                runtime.options(),
                readEnvironment(runtime.environment(), plan.get("env")),
                plan.get("bootFacade").asString(),
                plan.get("entry").asString(),
                code.isNullish() ? null : code.asString(),
                plan.get("evaluated").asBoolean(),
                plan.get("argv").asStrings(),
                execArgv.isNullish() ? runtime.options().execArgv() : execArgv.asStrings(),
                plan.get("preloads").asStrings());
    }

    private static Environment readEnvironment(Environment inherited, JsValue given) {
        if (given.isString()) {
            return inherited;
        } else if (given.isNullish()) {
            return new Environment(inherited.snapshot());
        }
        Environment environment = new Environment(Map.of());
        given.keys(true).forEach(name -> environment.set(name, given.get(name).asString()));
        return environment;
    }

    Workspace createWorkspace() {
        // The parent has already warned of malformed project files.
        return new Workspace(
                parent.workspace().files(),
                environment,
                parent.workspace().options(),
                _ -> {},
                parent.workspace().catalog().javaAccess());
    }

    /** Null if the entry is a file that cannot be found. */
    Program findProgram(Workspace workspace) {
        if (code == null) {
            String path = workspace.resolver().findEntry(entry);
            return path == null ? null : new Program.File(path);
        }
        String path = FilePaths.child(workspace.files().workingFolder(), entry);
        return evaluated ? new Program.Evaluated(path, code, false) : new Program.Piped(path, code);
    }

    RuntimeOptions options(Workspace workspace, Program program) {
        List<String> arguments = new ArrayList<>(
                List.of(parent.execPath(), program instanceof Program.File(String path) ? path : entry));
        arguments.addAll(argv);
        return new RuntimeOptions(
                workspace,
                parent.streams(),
                parent.execPath(),
                arguments,
                execArgv,
                preloads,
                parent.settings(),
                false);
    }
}
