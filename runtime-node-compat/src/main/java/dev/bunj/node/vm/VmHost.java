package dev.bunj.node.vm;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.ParseFailure;
import dev.bunj.core.engine.Realm;
import dev.bunj.core.engine.RealmModule;
import dev.bunj.core.engine.StackFrame;
import dev.bunj.core.runtime.ScriptRuntime;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;

/** Realms, scripts and modules for {@code node:vm}. */
public final class VmHost implements Host {
    private Watchdog watchdog;

    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        JsEngine engine = runtime.engine();
        watchdog = new Watchdog(runtime);
        exports.value("mainRealm", Realm.of(engine));
        exports.function("createRealm", args -> Realm.createIn(engine, args.bool(0)));
        exports.function("globalOf", args -> realm(args).global());
        exports.action("replaceGlobal", args -> realm(args).replaceGlobal(args.get(1)));
        exports.function("compile", args -> orMistake(() -> Realm.compile(engine, args.string(0), args.string(1))));
        exports.function("isMistake", args -> args.get(0).isObject());
        exports.action(
                "setImporter",
                args -> runtime.moduleSystem().setImporter(args.host(0, Realm.Script.class), args.get(1)));
        exports.function("run", args -> watched(args, () -> realm(args).run(args.host(1, Realm.Script.class))));
        exports.function(
                "fingerprint",
                args -> UUID.nameUUIDFromBytes(args.string(0).getBytes(StandardCharsets.UTF_8))
                        .toString());
        exports.function(
                "originOf",
                args -> StackFrame.of(args.get(0)).stream()
                        .filter(frame -> !frame.isNative())
                        .findFirst()
                        .map(frame -> List.of(frame.file(), frame.line(), frame.column()))
                        .orElse(null));
        exports.action("setModuleImporter", args -> runtime.moduleSystem().setImporter(module(args), args.get(1)));
        exportModules(exports);
    }

    private void exportModules(HostExports exports) {
        exports.function(
                "parseModule",
                args -> orMistake(() -> RealmModule.parse(realm(args), args.string(1), args.string(2), args.get(3))));
        exports.function("synthesizeModule", args -> {
            JsValue read = args.get(3);
            return RealmModule.synthesize(
                    realm(args), args.string(1), args.get(2).asStrings(), read::call, args.get(4));
        });
        exports.action("refreshExport", args -> module(args).refreshExport(args.string(1)));
        exports.function("requestsOf", args -> module(args).requests());
        exports.action("provide", args -> module(args).provide(args.int32(1), args.host(2, RealmModule.class)));
        exports.action("instantiate", args -> module(args).instantiate());
        exports.function("evaluate", args -> watched(args, args.host(1, RealmModule.class)::evaluate));
        exports.function("namespaceOf", args -> module(args).namespace());
        exports.function("statusOf", args -> module(args).status());
        exports.function("errorOf", args -> module(args).error());
        exports.function("hasTopLevelAwait", args -> module(args).hasTopLevelAwait());
    }

    /** The arguments are a realm, what runs in it, a timeout, and whether SIGINT stops it. */
    private JsValue watched(Arguments args, Supplier<JsValue> work) {
        Supplier<JsValue> whole = () -> {
            JsValue result = work.get();
            realm(args).runOwnJobs();
            return result;
        };
        Supplier<JsValue> timed = args.isNullish(2) ? whole : () -> watchdog.limitTime(whole, args.int64(2));
        return args.bool(3) ? watchdog.breakOnInterrupt(timed) : timed.get();
    }

    private static Object orMistake(Supplier<Object> parse) {
        try {
            return parse.get();
        } catch (ParseFailure failure) {
            return Map.of("message", failure.getMessage(), "line", failure.line(), "column", failure.column());
        }
    }

    private static Realm realm(Arguments args) {
        return args.host(0, Realm.class);
    }

    private static RealmModule module(Arguments args) {
        return args.host(0, RealmModule.class);
    }
}
