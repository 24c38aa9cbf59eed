package dev.bunj.cli.install;

import dev.bunj.cli.CommandFlag;

/** The flags of {@code bunj x}. */
public enum ExecuteFlag implements CommandFlag {
    PACKAGE("-p --package", "package", "Install this package, and run the command with its programs on the PATH."),
    BUN("-b --bun", null, "Run a program that asks for node on bunj."),
    NO_INSTALL("--no-install", null, "Fail if the package is not installed or cached."),
    REGISTRY("--registry", "url", "The registry for packages whose scope has none."),
    CWD("--cwd", "folder", "Change to a folder first."),
    SILENT("--silent", null, "Print no progress and no warnings."),
    VERBOSE("--verbose", null, "Print every request and script."),
    HELP("-h --help", null, "Print this help."),
    /** npx asks before it installs, and bunj does not. */
    IGNORED("-y --yes", null, null);

    private final String names;
    private final String valueLabel;
    private final String description;

    ExecuteFlag(String names, String valueLabel, String description) {
        this.names = names;
        this.valueLabel = valueLabel;
        this.description = description;
    }

    @Override
    public Spec spec() {
        return new Spec(names, valueLabel, description);
    }
}
