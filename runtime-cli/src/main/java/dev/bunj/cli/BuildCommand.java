package dev.bunj.cli;

import dev.bunj.bun.build.Artifact;
import dev.bunj.bun.build.BuildConfig;
import dev.bunj.bun.build.Bundler;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.FileTrees;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.io.Utf8;
import dev.bunj.core.posix.Descriptors;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;

/** {@code bunj build}. */
final class BuildCommand {
    private static final StandardStreams STREAMS = StandardStreams.OF_PROCESS;

    private final ParsedFlags<BuildFlag> flags;
    private final FileAccess files = FileAccess.ofProcess();
    private final Environment environment;
    private final BuildConfig config;

    private BuildCommand(ParsedFlags<BuildFlag> flags, Environment inherited) {
        this.flags = flags;
        if (flags.operands().isEmpty()) {
            throw ScriptError.plain(null, "Missing entry points. Usage: bunj build <file>... [flags]");
        } else if (flags.operands().size() > 1 && (!flags.has(BuildFlag.OUTDIR) || flags.has(BuildFlag.OUTFILE))) {
            throw ScriptError.plain(null, "Several entry points need --outdir, and cannot have --outfile.");
        }
        if (flags.has(BuildFlag.CWD)) {
            files.changeFolder(flags.last(BuildFlag.CWD));
        }
        Bunfig bunfig = Bunfig.load(files, flags.last(BuildFlag.CONFIG));
        environment = new Environment(inherited.snapshot());
        if (flags.has(BuildFlag.PRODUCTION)) {
            environment.set("NODE_ENV", "production");
        }
        boolean withDefaults =
                bunfig.loadsEnvFiles() && !flags.has(BuildFlag.NO_ENV_FILE) && !flags.has(BuildFlag.ENV_FILE);
        EnvFiles.load(files, environment, flags.allSplit(BuildFlag.ENV_FILE), withDefaults);
        config = BuildFlagOptions.read(flags, bunfig);
    }

    static int run(CommandCall call) {
        for (String argument : call.arguments()) {
            if (BuildFlag.UNBUILT.stream().anyMatch(argument::startsWith)) {
                throw ScriptError.notImplemented("`bunj build " + argument.split("=", 2)[0] + "`");
            }
        }
        return call.withFlags(
                BuildFlag.class, "<file>... [flags]", flags -> new BuildCommand(flags, call.environment()).execute());
    }

    private int execute() {
        if (!flags.has(BuildFlag.WATCH)) {
            return build().succeeded() ? 0 : 1;
        }
        FileWatch watch = new FileWatch();
        while (true) {
            Bundler.Result last = build();
            last.filesRead().forEach(watch::add);
            if (watch.isEmpty()) {
                throw ScriptError.plain(null, "There is no file to watch.");
            }
            watch.awaitChange(!last.succeeded());
        }
    }

    private Bundler.Result build() {
        long started = System.nanoTime();
        Bundler.Result result = new Bundler(config, files, environment, null).run();
        result.logs().forEach(log -> STREAMS.printError(log.describe() + "\n"));
        if (!result.succeeded()) {
            return result;
        }
        if (flags.has(BuildFlag.METAFILE)) {
            String name = flags.last(BuildFlag.METAFILE);
            String path = FilePaths.resolve(files.workingFolder(), name.isEmpty() ? "meta.json" : name);
            new FileTrees(files).makeFolders(FilePaths.parent(path), 0777);
            files.writeAtomically(path, Utf8.encode(result.metafile()), 0666);
        }
        if (flags.has(BuildFlag.OUTDIR) || flags.has(BuildFlag.OUTFILE)) {
            STREAMS.print(1, summary(result, (System.nanoTime() - started) / 1_000_000));
        } else if (result.artifacts().size() == 1) {
            Descriptors.writeAll(
                    STREAMS.output(),
                    ByteBuffer.wrap(result.artifacts().getFirst().contents()));
        } else {
            throw ScriptError.plain(null, "The build makes several files, so it needs --outdir.");
        }
        return result;
    }

    private static String summary(Bundler.Result result, long millis) {
        int modules = result.filesRead().size();
        StringBuilder text = new StringBuilder(
                "Bundled " + modules + (modules == 1 ? " module" : " modules") + " in " + millis + "ms\n\n");
        List<Artifact> artifacts = result.artifacts();
        int width =
                artifacts.stream().mapToInt(made -> made.name().length()).max().orElse(1);
        for (Artifact made : artifacts) {
            String kind = made.kind().replace('-', ' ').replace("sourcemap", "source map");
            text.append(String.format(
                    "  %-" + width + "s%-11s(%s)\n", made.name().substring(2), size(made.contents().length), kind));
        }
        return text.append('\n').toString();
    }

    private static String size(int bytes) {
        if (bytes < 1000) {
            return bytes + " bytes";
        }
        return bytes < 1_000_000
                ? String.format(Locale.ROOT, "%.2f KB", bytes / 1e3)
                : String.format(Locale.ROOT, "%.2f MB", bytes / 1e6);
    }
}
