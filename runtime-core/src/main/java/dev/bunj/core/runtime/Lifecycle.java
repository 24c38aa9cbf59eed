package dev.bunj.core.runtime;

import dev.bunj.core.Versions;
import dev.bunj.core.engine.HostFunction;
import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.OutOfMemory;
import dev.bunj.core.loop.EventLoop;

/** How a program ends. The {@code process} object listens here once it is loaded; until then the defaults apply. */
public final class Lifecycle implements EventLoop.Failures {
    private static final int UNCAUGHT_EXIT_CODE = 1;
    private static final int FAILED_HANDLER_EXIT_CODE = 7;

    private final ScriptRuntime runtime;
    private JsValue listener;
    private JsValue fatalListener;
    private JsValue survivor;
    private boolean exiting;
    private boolean askedToExit;

    Lifecycle(ScriptRuntime runtime) {
        this.runtime = runtime;
    }

    /** The listener has the methods of {@code LifecycleListener} in runtime/lifecycle.ts. */
    void setListener(JsValue next) {
        listener = next;
    }

    /** Has the error that ends the program passed to a function, as a worker's is, instead of printed. */
    public void reportFatalTo(JsValue function) {
        fatalListener = function;
    }

    /** Has the errors that would end the program passed to a function, and the program go on. */
    public void surviveWith(JsValue function) {
        survivor = function;
    }

    @Override
    public void uncaughtException(JsValue error) {
        uncaught(error, "uncaughtException");
    }

    @Override
    public void unhandledRejection(JsValue reason, JsValue promise) {
        if (!tell("unhandledRejection", reason, promise).asBoolean()) {
            uncaught(reason, "unhandledRejection");
        }
    }

    @Override
    public void rejectionHandled(JsValue promise) {
        tell("rejectionHandled", promise);
    }

    @Override
    public int outOfMemory() {
        runtime.streams().printError(OutOfMemory.notice());
        return OutOfMemory.EXIT_CODE;
    }

    /** Has an uncaught error printed, and the program go on. */
    public void surviveErrors() {
        surviveWith(JsValue.of((HostFunction) args -> reportFatal(args.get(0))));
    }

    /** Whether it was the program that ended itself, with {@code process.exit}. */
    public boolean wasAskedToExit() {
        return askedToExit;
    }

    void exitAtOnce(int code) {
        askedToExit = true;
        runtime.loop().exit(code);
    }

    void beforeExit() {
        tell("beforeExit");
    }

    /** Runs the exit listeners and ends the runtime. With a null code, {@code process.exitCode} decides. */
    public void exit(Integer code) {
        int finalCode = code == null ? 0 : code;
        if (listener != null && !exiting) {
            exiting = true;
            try {
                finalCode = tell("exit", code).asInt();
            } catch (JsException thrown) {
                finalCode = isHandled(thrown.value(), "uncaughtException") ? finalCode : reportFatal(thrown.value());
            }
        }
        runtime.loop().exit(finalCode);
    }

    private void uncaught(JsValue error, String origin) {
        if (isHandled(error, origin)) {
            return;
        }
        if (survivor == null) {
            exit(reportFatal(error));
        } else {
            survivor.call(error);
        }
    }

    private boolean isHandled(JsValue error, String origin) {
        try {
            return tell("uncaughtException", error, origin).asBoolean();
        } catch (JsException fromHandler) {
            reportFatal(fromHandler.value());
            exit(FAILED_HANDLER_EXIT_CODE);
            return false;
        }
    }

    private int reportFatal(JsValue error) {
        if (fatalListener != null) {
            fatalListener.call(error);
            return UNCAUGHT_EXIT_CODE;
        }
        String report;
        try {
            report = runtime.builtins()
                    .facade("core/errors/report")
                    .get("describeUncaught")
                    .call(error)
                    .asString();
        } catch (RuntimeException | StackOverflowError _) {
            report = "error: " + describePlainly(error) + "\n";
        }
        runtime.streams().printError(report + "\nbunj v" + Versions.BUNJ + " (Linux x64)\n");
        return UNCAUGHT_EXIT_CODE;
    }

    private static String describePlainly(JsValue error) {
        try {
            return (error.isObject() && error.get("stack").isString() ? error.get("stack") : error).asString();
        } catch (RuntimeException _) {
            return "a value that cannot be shown was thrown";
        }
    }

    private JsValue tell(String event, Object... arguments) {
        return listener == null ? JsValue.UNDEFINED : listener.get(event).call(arguments);
    }
}
