package dev.bunj.bun.build;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FileContents;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.FileTrees;
import dev.bunj.core.module.transpile.Esbuild;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.FileStatus;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Runs one build on esbuild. It needs no JavaScript engine, and blocks its thread. */
public final class Bundler {
    private final BuildPlan plan;
    private final Plugins plugins;
    private final List<String> nodePaths;
    private final Esbuild esbuild = new Esbuild();
    private final SourceRewriter rewriter;
    private final InputLoader inputs;
    private final ImportRules imports;

    /** A program's plugins. An empty answer means that none of them has one. */
    public interface Plugins {
        /** Takes esbuild's {@code on-resolve} or {@code on-load} request. */
        CompletableFuture<Fields> ask(Fields request);
    }

    /** A build that has failed has no artifacts, and its metafile is null. */
    public record Result(List<BuildLog> logs, List<Artifact> artifacts, String metafile, Set<String> filesRead) {
        public boolean succeeded() {
            return metafile != null;
        }
    }

    /** The plugins are null if there are none. */
    public Bundler(BuildConfig config, FileAccess files, Environment environment, Plugins plugins) {
        this.plugins = plugins;
        plan = new BuildPlan(config, files, environment);
        rewriter = new SourceRewriter(plan);
        inputs = new InputLoader(plan, rewriter);
        imports = new ImportRules(plan, esbuild);
        String nodePath = environment.nonEmpty("NODE_PATH");
        nodePaths = nodePath == null ? List.of() : List.of(nodePath.split(":", -1));
    }

    /** Writes the files too, if the configuration says where. A build that fails writes nothing. */
    public Result run() {
        Fields response;
        try (esbuild;
                rewriter) {
            response = esbuild.converse(request(), this::answer);
        }
        List<BuildLog> logs = response.text("error") == null
                ? BuildLog.allOf(response, plan.folder)
                : List.of(new BuildLog("error", response.text("error"), null));
        if (logs.stream().anyMatch(log -> log.level().equals("error"))) {
            return new Result(logs, List.of(), null, inputs.filesRead());
        }
        BuildOutputs outputs = new BuildOutputs(plan, response);
        try {
            if (plan.config.writes()) {
                write(outputs.artifacts());
            }
        } catch (ScriptError failure) {
            return new Result(
                    List.of(new BuildLog("error", failure.getMessage(), null)), List.of(), null, inputs.filesRead());
        }
        return new Result(logs, outputs.artifacts(), outputs.metafile(), inputs.filesRead());
    }

    private Map<String, Object> request() {
        Map<String, Object> plugin = Map.of(
                "name",
                "bunj",
                "onStart",
                false,
                "onEnd",
                false,
                "onResolve",
                List.of(hook(1, plugins == null ? imports.filter() : ".*")),
                "onLoad",
                List.of(hook(2, ".*")));
        return Map.of(
                "command",
                "build",
                "key",
                0,
                "entries",
                plan.entries.stream().map(entry -> List.of("", entry)).toList(),
                "flags",
                plan.flags(),
                "write",
                false,
                "context",
                false,
                "absWorkingDir",
                plan.folder,
                "nodePaths",
                nodePaths,
                "plugins",
                List.of(plugin));
    }

    private static Map<String, Object> hook(int id, String filter) {
        return Map.of("id", id, "filter", filter, "namespace", "");
    }

    private CompletableFuture<Map<String, Object>> answer(Fields request) {
        CompletableFuture<Map<String, Object>> reply = switch (request.text("command")) {
            case "on-resolve" ->
                ImportRules.isOwnQuestion(request)
                        ? CompletableFuture.completedFuture(Map.of())
                        : askPlugins(request).thenCompose(found -> resolve(request, found));
            case "on-load" -> {
                request.values().put("loader", inputs.loaderOf(request));
                yield askPlugins(request).thenApply(supplied -> inputs.load(request, supplied));
            }
            default -> CompletableFuture.completedFuture(Map.of("errors", List.of(), "warnings", List.of()));
        };
        return reply.exceptionally(
                failure -> BuildLog.refusal(failure instanceof CompletionException ? failure.getCause() : failure));
    }

    private CompletableFuture<Fields> askPlugins(Fields request) {
        return plugins == null || Objects.equals(request.text("namespace"), ImportRules.OWN_NAMESPACE)
                ? CompletableFuture.completedFuture(Fields.of(null))
                : plugins.ask(request);
    }

    private CompletableFuture<Map<String, Object>> resolve(Fields request, Fields found) {
        if (found.text("path") == null) {
            return imports.resolve(request);
        }
        Map<String, Object> reply = new HashMap<>(found.values());
        if (found.text("namespace").equals("file") && !Objects.equals(found.get("external"), true)) {
            reply.put("path", FilePaths.resolve(plan.folder, found.text("path")));
        }
        return CompletableFuture.completedFuture(reply);
    }

    private void write(List<Artifact> artifacts) {
        FileAccess files = plan.workspace.files();
        Set<String> sources = inputs.filesRead();
        for (Artifact artifact : artifacts) {
            if (files.isFile(artifact.path()) && sources.contains(files.realPath(artifact.path()))) {
                throw ScriptError.plain(null, "Refusing to overwrite the input file \"" + artifact.path() + "\"");
            }
        }
        for (Artifact artifact : artifacts) {
            byte[] bytes = artifact.contents();
            boolean isProgram = bytes.length > 1 && bytes[0] == '#' && bytes[1] == '!';
            new FileTrees(files).makeFolders(FilePaths.parent(artifact.path()), 0777);
            FileStatus existing = FileStatus.find(artifact.path(), false);
            if (existing == null || existing.isRegularFile()) {
                files.writeAtomically(artifact.path(), bytes, isProgram ? 0777 : 0666);
            } else {
                // Renaming onto a link or a device, such as /dev/null, would replace it.
                int flags = Abi.O_WRONLY | Abi.O_CREAT | Abi.O_TRUNC;
                new FileContents(files).write(artifact.path(), ByteBuffer.wrap(bytes), flags, 0666, false);
            }
        }
    }
}
