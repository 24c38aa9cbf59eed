package dev.bunj.core.runtime;

/** What a runtime starts with. */
public sealed interface Program {
    /** Its place among files, from which its imports are resolved. */
    String path();

    /** A file, by its real path. */
    record File(String path) implements Program {}

    /** A facade's function {@code main}, which loads the program's files itself. */
    record Facade(String path, String name) implements Program {}

    /** Code that is in no file. */
    record Piped(String path, String code) implements Program {}

    /** Code from the command line, to which the built-in modules are globals. */
    record Evaluated(String path, String code, boolean printsResult) implements Program {}
}
