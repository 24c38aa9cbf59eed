package dev.bunj.core.engine;

import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.FrameInstance;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.nodes.ScriptNode;
import com.oracle.truffle.js.runtime.JSAgent;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.Symbol;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.AsyncContext;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.bunj.core.errors.ScriptError;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotAccess;

/** One GraalJS realm, entered for good on the thread that creates it. */
public final class JsEngine implements AutoCloseable {
    private static final Map<String, String> OPTIONS = Map.ofEntries(
            Map.entry("js.ecmascript-version", "staging"),
            Map.entry("js.v8-compat", "true"),
            Map.entry("js.temporal", "true"),
            Map.entry("js.import-assertions", "true"),
            Map.entry("js.atomics-wait-async", "true"),
            Map.entry("js.shebang", "true"),
            // Most functions of a package never run, so they need not become syntax trees.
            Map.entry("js.lazy-translation", "true"),
            Map.entry("js.console", "false"),
            Map.entry("js.print", "false"),
            Map.entry("js.load", "false"),
            Map.entry("js.global-arguments", "false"),
            Map.entry("js.graal-builtin", "false"),
            Map.entry("js.polyglot-builtin", "false"),
            Map.entry("js.java-package-globals", "false"),
            Map.entry("js.foreign-object-prototype", "false"),
            // Only this kind of WebAssembly memory can be shared, or be handed to a host function as bytes.
            Map.entry("wasm.UseUnsafeMemory", "true"),
            Map.entry("wasm.DirectByteBufferMemoryAccess", "true"),
            Map.entry("wasm.Threads", "true"),
            Map.entry("wasm.MultiMemory", "true"),
            Map.entry("wasm.ExtendedConstExpressions", "true"),
            Map.entry("wasm.RelaxedSIMD", "true"),
            Map.entry("engine.WarnInterpreterOnly", "false"));

    private final Context polyglot;
    private final Debugging debugging;
    private final JSRealm realm;
    private final JSAgent agent;
    private final Rejections rejections;
    private final Symbol frameKey;
    private final Deque<Runnable> microtasks = new ArrayDeque<>();
    private final JSFunctionObject microtaskPump;
    private final JsValue promiseThen;
    private AsyncFrame lastFrame = new AsyncFrame(AsyncContext.empty());
    private Function<ScriptError, JsValue> errorMaker;
    private volatile Runnable waker = () -> {};

    public JsEngine() {
        this(null);
    }

    /** With an inspection that waits for a debugger, so does this. */
    public JsEngine(Inspection inspection) {
        LazyCompiler.arrange();
        Context.Builder builder = Context.newBuilder("js", "wasm")
                .allowPolyglotAccess(PolyglotAccess.ALL)
                .allowExperimentalOptions(true)
                .options(OPTIONS);
        if (System.getProperty("polyglot.log.file") == null) {
            builder.logHandler(OutputStream.nullOutputStream());
        }
        if (Locale.getDefault().getCountry().isEmpty()) {
            builder.option("js.locale", "en-US");
        }
        debugging = inspection == null ? null : new Debugging(inspection);
        polyglot = debugging == null ? builder.build() : debugging.open(builder);
        polyglot.initialize("js");
        polyglot.enter();
        realm = JavaScriptLanguage.getCurrentJSRealm();
        realm.getContext().setEmbedderData(this);
        UsualCallee.install(realm.getContext());
        agent = new JSAgent(true) {
            @Override
            public void wake() {
                waker.run();
            }
        };
        realm.setAgent(agent);
        // GraalJS runs promise jobs whenever its outermost call returns. This call never does: the loop decides.
        agent.interopBoundaryEnter();
        frameKey = Symbol.create(Strings.fromJavaString("frame"));
        rejections = new Rejections(realm);
        microtaskPump = HostFunctionNode.create(realm, "", _ -> {
            microtasks.remove().run();
            return null;
        });
        promiseThen = new JsValue(realm.getPromisePrototype()).get("then");
        // A class that is first needed when the stack overflows would fail to load, and stay unusable.
        var _ = FrameInstance.FrameAccess.values();
        alignWithBun();
        FastJson.install(realm);
        AsyncWaits.install(realm);
    }

    static JsEngine of(JSRealm realm) {
        return (JsEngine) realm.getContext().getEmbedderData();
    }

    JSRealm realm() {
        return realm;
    }

    private void alignWithBun() {
        for (String name : List.of("dispose", "asyncDispose")) {
            Symbol symbol = Symbol.create(Strings.fromJavaString("Symbol." + name));
            JSObjectUtil.putDataProperty(
                    realm.getSymbolConstructor(),
                    Strings.fromJavaString(name),
                    symbol,
                    JSAttributes.notConfigurableNotEnumerableNotWritable());
        }
        JSObject.delete(realm.getStringConstructor(), Strings.fromJavaString("dedent"));
        JsValue intl = global().get("Intl");
        global().putLazy("Intl", false, () -> {
            // GraalJS would report "GMT" or "Etc/UTC". Naming the zone loads ICU, so it waits until now.
            if (List.of("UTC", "Etc/UTC").contains(realm.getLocalTimeZoneId().getId())) {
                setTimeZone("UTC");
            }
            return intl;
        });
        addDisposer(realm.getIteratorPrototype(), "dispose");
        addDisposer(realm.getAsyncIteratorPrototype(), "asyncDispose");
    }

    /** Disposing of an iterator calls its {@code return}. */
    private void addDisposer(JSDynamicObject prototype, String symbolName) {
        Object symbol = JSObject.get(realm.getSymbolConstructor(), Strings.fromJavaString(symbolName));
        Supplier<Object> disposer = () -> (HostFunction) args -> {
            JsValue finish = args.receiver().get("return");
            return finish.isNullish() ? null : finish.callOn(args.receiver());
        };
        LazyProperty.define(prototype, symbol, false, disposer);
    }

    /** Null unless the engine was started for a debugger. */
    public Debugging debugging() {
        return debugging;
    }

    public JsValue global() {
        return new JsValue(realm.getGlobalObject());
    }

    /** False where code runs in the interpreter alone, at a fraction of the speed. */
    public static boolean hasCompiler() {
        return !Truffle.getRuntime().getName().equals("Interpreted");
    }

    /** Only where {@link #hasCompiler}. Every engine of the process shares it. */
    public CompileQueue compileQueue() {
        return new CompileQueue(microtaskPump.getFunctionData().getCallTarget());
    }

    public void setErrorMaker(Function<ScriptError, JsValue> maker) {
        errorMaker = maker;
    }

    /** The JavaScript value for a failure in Java. */
    public JsValue errorFor(Throwable failure) {
        if (failure instanceof AbstractTruffleException thrown) {
            return JsException.from(thrown).value();
        }
        return failure instanceof JsException js ? js.value() : errorMaker.apply(ScriptError.from(failure));
    }

    /** What another thread runs when {@code Atomics.notify} has given this engine a job. */
    public void setWaker(Runnable next) {
        waker = next;
    }

    public void setTimeZone(String name) {
        realm.setLocalTimeZone(name.startsWith(":") ? name.substring(1) : name);
    }

    /** Compiles the body of a function. Positions in its stack frames are those of the body. */
    public JsValue compileFunction(String name, String body, String parameters) {
        return new JsValue(parseScript(name, body, "(function(" + parameters + "){", "\n})")
                .run(realm));
    }

    /** Compiles a global script. What it returns runs the script and gives the value of its last statement. */
    public Supplier<JsValue> compileScript(String name, String code, String prologue, String epilogue) {
        ScriptNode script = parseScript(name, code, prologue, epilogue);
        return () -> {
            try {
                return new JsValue(script.run(realm));
            } catch (AbstractTruffleException e) {
                throw JsException.from(e);
            }
        };
    }

    ScriptNode parseScript(String name, String code, String prologue, String epilogue) {
        String text = code.startsWith("#!") ? "//" + code.substring(2) : code;
        Source source = Source.newBuilder(JavaScriptLanguage.ID, text, name)
                .mimeType(JavaScriptLanguage.APPLICATION_MIME_TYPE)
                .cached(false)
                .build();
        try {
            return realm.getContext()
                    .getEvaluator()
                    .parseScript(realm.getContext(), source, prologue, epilogue, false, null);
        } catch (JSException e) {
            throw ParseFailure.from(e, prologue.length());
        }
    }

    public JsValue parseJson(String text) {
        return new JsValue(realm.getJsonParseFunctionObject()).call(text);
    }

    /** Queues a task among the promise jobs. It must not throw: that would drop the jobs behind it. */
    public void enqueueMicrotask(Runnable task) {
        microtasks.add(task);
        realm.getContext().enqueuePromiseJob(realm, microtaskPump);
    }

    public void runPromiseJobs() {
        agent.processAllPromises(true);
    }

    public Rejections rejections() {
        return rejections;
    }

    void whenSettled(JsValue promise, Consumer<JsValue> onFulfilled, Consumer<JsValue> onRejected) {
        promiseThen.callOn(promise, reaction(onFulfilled), reaction(onRejected));
    }

    private static HostFunction reaction(Consumer<JsValue> listener) {
        return args -> {
            listener.accept(args.get(0));
            return null;
        };
    }

    public AsyncFrame currentFrame() {
        AsyncContext current = agent.getAsyncContextMapping();
        if (!current.equals(lastFrame.context)) {
            lastFrame = new AsyncFrame(current);
        }
        return lastFrame;
    }

    public void enterFrame(AsyncFrame frame) {
        agent.asyncContextSwap(frame.context);
    }

    /** The one JavaScript value that the current frame holds. */
    public JsValue frameStores() {
        return new JsValue(agent.getAsyncContextMapping().getOrDefault(frameKey, Undefined.instance));
    }

    public void setFrameStores(JsValue stores) {
        agent.asyncContextSwap(
                stores.isUndefined()
                        ? AsyncContext.empty()
                        : AsyncContext.empty().withMapping(frameKey, stores.raw));
    }

    @Override
    public void close() {
        polyglot.leave();
        polyglot.close();
    }
}
