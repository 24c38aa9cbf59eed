package dev.bunj.core.module;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.module.resolve.ImportKind;
import dev.bunj.core.module.resolve.PackageJson;
import dev.bunj.core.runtime.ScriptRuntime;

/** What the CommonJS loader and {@code import.meta} need. */
public final class ModuleHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        ModuleLoader modules = runtime.modules();
        Workspace workspace = runtime.options().workspace();
        exports.function("resolve", args -> {
            ImportKind kind = args.bool(2) ? ImportKind.REQUIRE : ImportKind.IMPORT;
            return modules.resolve(args.string(0), args.stringOrNull(1), kind).path();
        });
        exports.function("builtinName", args -> workspace.catalog().canonicalName(args.string(0)));
        exports.function("isFallback", args -> workspace.catalog().hasFallback(args.string(0)));
        exports.function("builtinNames", _ -> workspace.catalog().moduleNames());
        exports.function("builtin", args -> runtime.builtins().module(args.string(0)));
        exports.action("refreshBuiltinExports", _ -> modules.refreshBuiltinExports());
        exports.function("require", args -> modules.require(args.string(0)));
        exports.function("wrap", args -> modules.compiler().wrapCommonJs(args.string(0), args.string(1)));
        exports.action("evict", args -> modules.evict(args.string(0)));
        exports.function("mainPath", _ -> modules.mainPath());
        exports.function("pathToUrl", args -> FilePaths.toUrl(args.string(0)));
        exports.function("urlToPath", args -> FilePaths.fromUrl(args.string(0)));
        exports.function("join", args -> FilePaths.resolve(runtime.files().workingFolder(), args.string(0)));
        exports.function("isFile", args -> runtime.files().isFile(args.string(0)));
        exports.function("hasFeature", args -> workspace.options().features().contains(args.string(0)));
        exports.function(
                "nearestPackageJson",
                args -> workspace
                        .projectFiles()
                        .packageAround(args.string(0))
                        .map(PackageJson::path)
                        .orElse(null));
    }
}
