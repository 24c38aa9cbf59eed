package dev.bunj.core.foreign;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.NativeBuffers;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.runtime.ScriptRuntime;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Native libraries, functions and memory, for {@code bun:ffi}. */
public final class ForeignHost implements Host {
    @Override
    @SuppressWarnings("MustBeClosedChecker") // A callback's arena is closed by freeCallback.
    public void export(HostExports exports, ScriptRuntime runtime) {
        Addresses addresses = new Addresses();
        ForeignCalls calls = new ForeignCalls(runtime.loop(), addresses);
        exports.action("useNativeBuffers", _ -> NativeBuffers.useFromNowOn());
        exports.function("isOnHeap", args -> NativeBuffers.isOnHeap(args.get(0)));
        exports.function("constructible", args -> {
            JsValue body = args.get(1);
            return JsValue.constructible(args.string(0), call -> body.call(call.rest(0)));
        });
        exports.function("open", args -> new SharedLibrary(args.string(0), locate(runtime.files(), args.string(0))));
        exports.function("find", args -> args.host(0, SharedLibrary.class).find(args.string(1)));
        exports.action("close", args -> args.host(0, SharedLibrary.class).close());
        exports.function("link", args -> {
            BooleanSupplier isLoaded = args.isNullish(3) ? () -> true : args.host(3, SharedLibrary.class)::isLoaded;
            return calls.function(args.int64(0), signature(args), isLoaded);
        });
        exports.function("createCallback", args -> {
            Arena arena = Arena.ofConfined();
            return List.of(calls.callback(args.get(0), signature(args), args.bool(3), arena), arena);
        });
        // Later, because the callback may be the one that is running.
        exports.action("freeCallback", args -> runtime.loop().post(args.host(0, Arena.class)::close));
        exports.function("addressOf", args -> addresses.of(args.bytes(0)));
        exports.function("read", args -> {
            addresses.reconcile();
            ForeignType type = ForeignType.numbered(args.int32(0));
            return type.toScript(NativeMemory.read(args.int64(1), type.size()));
        });
        exports.function("lengthOfText", args -> {
            addresses.reconcile();
            return NativeMemory.lengthOfText(args.int64(0));
        });
        exports.function("text", args -> {
            addresses.reconcile();
            return NativeMemory.text(args.int64(0), args.int32(1));
        });
        exports.function("view", args -> {
            addresses.reconcile();
            return NativeBuffers.wrap(NativeMemory.view(args.int64(0), args.int32(1)));
        });
    }

    /** A bare name is a file in the working folder if there is one, and otherwise is left to the system's search. */
    private static String locate(FileAccess files, String name) {
        return name.contains("/") || files.isFile(name) ? FilePaths.resolve(files.workingFolder(), name) : name;
    }

    private static ForeignCalls.Signature signature(Arguments args) {
        return new ForeignCalls.Signature(
                args.get(1).elements().stream()
                        .map(type -> ForeignType.numbered(type.asInt()))
                        .toList(),
                ForeignType.numbered(args.int32(2)));
    }
}
