package dev.bunj.core.runtime;

import dev.bunj.core.builtin.Builtins;
import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.engine.ModuleSystem;
import dev.bunj.core.engine.StackFrame;
import dev.bunj.core.errors.RuntimeExit;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.module.ModuleLoader;
import dev.bunj.core.module.StackTraces;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** One JavaScript program, with its engine, loop, modules and surroundings. It lives on the thread of its engine. */
public final class ScriptRuntime implements AutoCloseable {
    /** Room for the recursion that Bun allows, in the interpreter's much larger frames. */
    public static final long STACK_BYTES = 24L << 20;

    private final JsEngine engine;
    private final RuntimeOptions options;
    private final Lifecycle lifecycle;
    private final EventLoop loop;
    private final Builtins builtins;
    private final ModuleLoader modules;
    private final ModuleSystem moduleSystem;
    private final StackTraces stackTraces;
    private final Map<Class<?>, Object> services = new HashMap<>();
    private final long startNanos = System.nanoTime();
    private final double timeOriginMillis = System.currentTimeMillis();

    public ScriptRuntime(JsEngine engine, RuntimeOptions options) {
        this.engine = engine;
        this.options = options;
        lifecycle = new Lifecycle(this);
        loop = new EventLoop(engine, lifecycle);
        builtins = new Builtins(this, options.workspace().catalog());
        modules = new ModuleLoader(this);
        moduleSystem = new ModuleSystem(engine, modules);
        stackTraces = new StackTraces(this);
        StackFrame.setFormatter(engine, stackTraces);
        engine.setErrorMaker(error -> builtins.facade("core/errors/from-java")
                .get("createError")
                .call(error.kind(), error.code(), error.getMessage(), error.properties()));
        builtins.installGlobals();
    }

    /** Runs a program until it has nothing left to do, or exits. Returns its exit code. */
    public int run(Program program) {
        try {
            ProgramStart start = new ProgramStart(this, program);
            loop.runTask(start::begin);
            loop.run();
            loop.runTask(start::printResult);
            do {
                loop.run();
                loop.runTask(lifecycle::beforeExit);
            } while (loop.isAlive());
            loop.runTask(start::warnIfUnfinished);
            loop.runTask(() -> lifecycle.exit(start.isUnfinished() ? ProgramStart.UNFINISHED_EXIT_CODE : null));
            loop.throwIfExited();
            throw new IllegalStateException("The runtime outlived its exit");
        } catch (RuntimeExit exit) {
            return exit.exitCode();
        }
    }

    /** Reads and runs every module again. Globals, handles and preloads stay as they are. */
    public void reload(Program program) {
        modules.forgetFiles();
        new ProgramStart(this, program).runEntry();
    }

    /** The runtime's one instance of something that several built-ins share, made on first use. */
    public <T> T service(Class<T> type, Function<ScriptRuntime, T> maker) {
        Object service = services.get(type);
        if (service == null) {
            service = maker.apply(this);
            services.put(type, service);
        }
        return type.cast(service);
    }

    public JsEngine engine() {
        return engine;
    }

    public EventLoop loop() {
        return loop;
    }

    public RuntimeOptions options() {
        return options;
    }

    public FileAccess files() {
        return options.workspace().files();
    }

    public Environment environment() {
        return options.workspace().environment();
    }

    public StandardStreams streams() {
        return options.streams();
    }

    public Lifecycle lifecycle() {
        return lifecycle;
    }

    public Builtins builtins() {
        return builtins;
    }

    public ModuleLoader modules() {
        return modules;
    }

    public ModuleSystem moduleSystem() {
        return moduleSystem;
    }

    public StackTraces stackTraces() {
        return stackTraces;
    }

    public long elapsedNanos() {
        return System.nanoTime() - startNanos;
    }

    public double timeOriginMillis() {
        return timeOriginMillis;
    }

    @Override
    public void close() {
        loop.close();
        options.workspace().close();
        engine.close();
    }
}
