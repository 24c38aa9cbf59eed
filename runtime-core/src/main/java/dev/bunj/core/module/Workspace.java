package dev.bunj.core.module;

import dev.bunj.core.builtin.Catalog;
import dev.bunj.core.errors.SourceError;
import dev.bunj.core.interop.JavaAccess;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.module.resolve.ProjectFiles;
import dev.bunj.core.module.resolve.Resolver;
import dev.bunj.core.module.transpile.Transpiler;
import java.util.function.Consumer;

/** The half of the module system that needs no engine: a runtime's files and environment, its resolver and transpiler. */
public final class Workspace implements AutoCloseable {
    private final FileAccess files;
    private final Environment environment;
    private final ModuleOptions options;
    private final Catalog catalog;
    private final ProjectFiles projectFiles;
    private final Resolver resolver;
    private final Transpiler transpiler;

    /** A malformed package.json or tsconfig.json is passed to {@code warnings}, and then treated as empty. */
    public Workspace(FileAccess files, Environment environment, ModuleOptions options, Consumer<SourceError> warnings) {
        this(files, environment, options, warnings, JavaAccess.NONE);
    }

    public Workspace(
            FileAccess files,
            Environment environment,
            ModuleOptions options,
            Consumer<SourceError> warnings,
            JavaAccess javaAccess) {
        catalog = new Catalog(javaAccess);
        this.files = files;
        this.environment = environment;
        this.options = options;
        projectFiles = new ProjectFiles(files, options.tsconfigOverride(), warnings);
        resolver = new Resolver(files, projectFiles, catalog, options, environment.get("NODE_PATH"));
        transpiler = new Transpiler(files, environment, projectFiles, options);
    }

    public FileAccess files() {
        return files;
    }

    public Environment environment() {
        return environment;
    }

    public ModuleOptions options() {
        return options;
    }

    public Catalog catalog() {
        return catalog;
    }

    public ProjectFiles projectFiles() {
        return projectFiles;
    }

    public Resolver resolver() {
        return resolver;
    }

    public Transpiler transpiler() {
        return transpiler;
    }

    @Override
    public void close() {
        transpiler.close();
    }
}
