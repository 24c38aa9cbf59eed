package dev.bunj.cli.install;

import dev.bunj.cli.CommandCall;
import dev.bunj.cli.CommandFlag;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.project.PackageFile;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.InstallLog;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import java.util.List;
import java.util.Locale;

/** {@code init}: makes a TypeScript project. It adds only what is missing, so it is safe in one that exists. */
public final class InitCommand {
    private static final List<String> ENTRIES =
            List.of("index.ts", "index.tsx", "index.mts", "index.js", "index.jsx", "index.mjs");

    private static final String TSCONFIG = """
            {
              "compilerOptions": {
                "target": "ESNext",
                "lib": ["ESNext"],
                "types": ["bun"],
                "module": "Preserve",
                "moduleResolution": "bundler",
                "moduleDetection": "force",
                "allowImportingTsExtensions": true,
                "verbatimModuleSyntax": true,
                "allowJs": true,
                "jsx": "react-jsx",
                "noEmit": true,
                "strict": true,
                "noUncheckedIndexedAccess": true,
                "skipLibCheck": true
              }
            }
            """;

    public enum InitFlag implements CommandFlag {
        MINIMAL("-m --minimal", "Make only package.json and tsconfig.json."),
        NO_INSTALL("--no-install", "Install nothing."),
        YES("-y --yes", "Ask nothing, which is also the default."),
        HELP("-h --help", "Print this help."),
        REACT("-r --react", null);

        private final String names;
        private final String description;

        InitFlag(String names, String description) {
            this.names = names;
            this.description = description;
        }

        @Override
        public Spec spec() {
            return new Spec(names, this == REACT ? "[style]" : null, description);
        }
    }

    private final Disk disk = new Disk(FileAccess.ofProcess());
    private final InstallLog log = new InstallLog(InstallLog.Level.NORMAL, false);
    private final String folder;

    private InitCommand(String chosenFolder) {
        folder = FilePaths.resolve(disk.files().workingFolder(), chosenFolder);
    }

    public static int run(CommandCall call) {
        return call.withFlags(InitFlag.class, "[flags] [folder]", flags -> {
            if (flags.has(InitFlag.REACT)) {
                throw new InstallError(
                        "`bunj init --react` is not implemented. `bunj create vite` makes a React project.");
            }
            InitCommand command = new InitCommand(
                    flags.operands().isEmpty() ? "." : flags.operands().getFirst());
            command.scaffold(flags.has(InitFlag.MINIMAL));
            if (!flags.has(InitFlag.NO_INSTALL)) {
                InstallCommand.installIn(command.folder, call.environment(), List.of());
            }
            return 0;
        });
    }

    /** A folder's name as a package may have it. */
    static String packageNameFor(String folder) {
        String name = FilePaths.name(folder)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}._-]+", "-")
                .replaceFirst("^[._-]+", "");
        return name.isEmpty() ? "project" : name;
    }

    private void scaffold(boolean isMinimal) {
        PackageFile file = new PackageFile(disk, folder);
        boolean isNew = !disk.exists(file.path());
        String declared = file.fields().text(file.fields().text("module") != null ? "module" : "main");
        String entry = declared != null
                ? declared
                : ENTRIES.stream()
                        .filter(name -> disk.exists(folder + "/" + name))
                        .findFirst()
                        .orElse(ENTRIES.getFirst());
        if (!isMinimal) {
            setIfAbsent(file, "name", packageNameFor(folder));
            if (declared == null) {
                file.set(List.of("module"), entry);
            }
            // These would change what an existing project means.
            if (isNew) {
                file.set(List.of("type"), "module");
                file.set(List.of("private"), true);
            }
        }
        addIfAbsent(file, Dependency.Kind.DEV, "@types/bun", "latest");
        if (!isMinimal) {
            addIfAbsent(file, Dependency.Kind.PEER, "typescript", "^7");
        }
        file.save();
        if (!disk.exists(folder + "/jsconfig.json")) {
            create("tsconfig.json", TSCONFIG);
        }
        if (!isMinimal) {
            create(
                    ".gitignore",
                    "node_modules\ndist\ncoverage\n*.log\n*.tsbuildinfo\n.env\n.env.local\n.env.*.local\n");
            create("README.md", "# " + file.name() + "\n\n    bunj install\n    bunj run " + entry + "\n");
            if (declared == null) {
                create(entry, "console.log(\"Hello via Bun!\");\n");
            }
            log.say("\nTo start it: bunj run " + entry + "\n");
        }
    }

    private static void setIfAbsent(PackageFile file, String key, String value) {
        if (file.fields().get(key) == null) {
            file.set(List.of(key), value);
        }
    }

    private static void addIfAbsent(PackageFile file, Dependency.Kind group, String name, String spec) {
        if (file.groupsOf(name).isEmpty()) {
            file.set(List.of(group.field(), name), spec);
        }
    }

    private void create(String name, String text) {
        if (!disk.exists(folder + "/" + name)) {
            disk.replace(folder + "/" + name, text);
            log.say(" + " + name);
        }
    }
}
