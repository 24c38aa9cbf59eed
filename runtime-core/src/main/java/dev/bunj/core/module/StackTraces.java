package dev.bunj.core.module;

import dev.bunj.core.builtin.Builtins;
import dev.bunj.core.engine.HostFunction;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.StackFrame;
import dev.bunj.core.errors.SourceExcerpt;
import dev.bunj.core.module.transpile.SourceMap;
import dev.bunj.core.module.transpile.Transpiled;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes {@code error.stack}, with the positions of the user's source and not those of the transpiled code. */
public final class StackTraces implements StackFrame.Formatter {
    private static final String LOADER_FRAMES = Builtins.PREFIX + "core/module/";
    private static final String ERROR_FACTORY_FRAMES = Builtins.PREFIX + "core/errors/";

    private final ScriptRuntime runtime;
    private final JsValue defaultPreparer;
    private final Map<String, Origin> origins = new HashMap<>();

    private record Origin(String source, Transpiled output) {}

    private record Site(StackFrame frame, SourceMap.Position position) {}

    public StackTraces(ScriptRuntime runtime) {
        this.runtime = runtime;
        // Tools that wrap Error.prepareStackTrace call the one that they found there.
        defaultPreparer = JsValue.of((HostFunction) args -> {
            List<String> lines = args.get(1).isArray() ? args.get(1).asStrings() : List.of();
            return join(args.get(0), lines);
        });
        runtime.engine().global().get("Error").putLazy("prepareStackTrace", false, () -> defaultPreparer);
    }

    void register(String path, String source, Transpiled output) {
        origins.put(path, new Origin(source, output));
    }

    @Override
    public Object format(JsValue error, List<StackFrame> frames) {
        List<Site> sites = locate(frames);
        JsValue constructor = runtime.engine().global().get("Error");
        JsValue custom = constructor.isObject() ? constructor.get("prepareStackTrace") : JsValue.UNDEFINED;
        if (custom.isFunction() && !custom.isSameAs(defaultPreparer)) {
            JsValue callSites = runtime.builtins()
                    .facade("core/errors/call-site")
                    .get("toCallSites")
                    .call(describe(sites));
            return custom.callOn(constructor, error, callSites);
        }
        return join(error, sites.stream().map(StackTraces::text).toList());
    }

    private static String join(JsValue error, List<String> frames) {
        StringBuilder stack = new StringBuilder(heading(error));
        frames.forEach(frame -> stack.append("\n    at ").append(frame));
        return stack.toString();
    }

    /** The frames that an error captured, as errors/call-site.ts types them. */
    public List<Map<String, Object>> framesOf(JsValue error) {
        return describe(locate(StackFrame.of(error)));
    }

    /** The source round the top frame of an error that is in the program's own code. Empty if there is none. */
    public String excerptFor(JsValue error) {
        for (Site site : locate(StackFrame.of(error))) {
            Origin origin = origins.get(site.frame().file());
            if (origin != null) {
                return SourceExcerpt.of(
                        origin.source(), site.position().line(), site.position().column());
            }
        }
        return "";
    }

    /** The line of a file's source that a place in its running code came from. */
    public int originalLine(String file, int line, int column) {
        Origin origin = origins.get(file);
        return origin == null
                ? line
                : origin.output().originalPosition(line, column).line();
    }

    private List<Site> locate(List<StackFrame> frames) {
        List<Site> sites = new ArrayList<>();
        for (StackFrame frame : frames) {
            String file = frame.file();
            if (file.startsWith(LOADER_FRAMES) || file.startsWith(ERROR_FACTORY_FRAMES)) {
                continue;
            }
            Origin origin = origins.get(file);
            sites.add(new Site(
                    frame,
                    origin == null
                            ? new SourceMap.Position(frame.line(), frame.column())
                            : origin.output().originalPosition(frame.line(), frame.column())));
        }
        return sites;
    }

    private static String heading(JsValue error) {
        JsValue name = error.get("name");
        JsValue message = error.get("message");
        String nameText = name.isUndefined() ? "Error" : name.asString();
        String messageText = message.isUndefined() ? "" : message.asString();
        return nameText.isEmpty() || messageText.isEmpty() ? nameText + messageText : nameText + ": " + messageText;
    }

    private static String text(Site site) {
        StackFrame frame = site.frame();
        String place = frame.isNative()
                ? "native"
                : frame.file() + ":" + site.position().line() + ":"
                        + site.position().column();
        String prefix = frame.isAsync() ? "async " : frame.isConstructor() ? "new " : "";
        return frame.functionName().isEmpty() ? prefix + place : prefix + frame.functionName() + " (" + place + ")";
    }

    private static List<Map<String, Object>> describe(List<Site> sites) {
        List<Map<String, Object>> described = new ArrayList<>();
        for (Site site : sites) {
            StackFrame frame = site.frame();
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("text", text(site));
            fields.put("file", frame.isNative() ? null : frame.file());
            fields.put("line", site.position().line());
            fields.put("column", site.position().column());
            fields.put("functionName", frame.functionName());
            fields.put("typeName", frame.typeName());
            fields.put("isConstructor", frame.isConstructor());
            fields.put("isAsync", frame.isAsync());
            fields.put("isEval", frame.isEval());
            described.add(fields);
        }
        return described;
    }
}
