package dev.bunj.cli.install.config;

import dev.bunj.cli.CommandFlag;
import dev.bunj.cli.FlagSyntax;
import dev.bunj.cli.ParsedFlags;
import java.util.List;
import java.util.Locale;

/** The flags of the package commands. Each command accepts all of them, and its help lists those that it uses. */
public enum InstallFlag implements CommandFlag {
    DEV("add install", "-d -D --dev --development --save-dev", null, "Add to devDependencies."),
    OPTIONAL("add install", "-O --optional --save-optional", null, "Add to optionalDependencies."),
    PEER("add install", "--peer --save-peer", null, "Add to peerDependencies."),
    SAVE_PROD("add install", "--save-prod", null, "Add to dependencies, even if another group lists the package."),
    EXACT("add install update", "-E --exact --save-exact", null, "Write the exact version, not a range."),
    ONLY_MISSING("add", "--only-missing", null, "Leave a package alone if package.json lists it."),
    TRUST("add install", "--trust", null, "Trust the added packages, and what they need, to run their scripts."),
    LATEST("update", "-L --latest", null, "Move to the latest versions, whatever the ranges allow."),
    RECURSIVE("update outdated", "-r --recursive", null, "Work on every workspace."),
    ALL("pm", "-A --all", null, "List every package, or trust every blocked one."),
    TRUSTED("pm", "--trusted", null, "List only trusted packages."),
    TOP("why", "--top", null, "Show only the direct dependents."),
    DEPTH("why", "--depth", "levels", "Show this many levels of dependents."),
    SAVE("link", "--save", null, "Also add the link to package.json."),
    FILTER("* outdated", "-F --filter", "pattern", "Work on the workspaces that match. Repeatable."),
    GLOBAL("* pm outdated", "-g --global", null, "Work on the globally installed packages."),
    PRODUCTION("*", "-p -P --production --prod", null, "Leave out devDependencies, and freeze bun.lock."),
    OMIT("*", "--omit", "dev|optional|peer", "Leave out a kind of dependency. Repeatable."),
    FROZEN_LOCKFILE("install", "--frozen-lockfile", null, "Fail if bun.lock does not match package.json."),
    LOCKFILE_ONLY("*", "--lockfile-only", null, "Write bun.lock, and install nothing."),
    NO_SAVE("*", "--no-save", null, "Write neither package.json nor bun.lock."),
    DRY_RUN("*", "--dry-run", null, "List what would be installed, and change nothing."),
    IGNORE_SCRIPTS("*", "--ignore-scripts", null, "Run no lifecycle scripts, not even the project's."),
    FORCE("*", "-f --force", null, "Ask the registry again, and reinstall every package."),
    REGISTRY("* outdated", "--registry", "url", "The registry for packages whose scope has none."),
    OFFLINE("*", "--offline", null, "Use only the cache."),
    PREFER_OFFLINE("*", "--prefer-offline", null, "Use cached lists of versions, however old."),
    NO_CACHE("*", "--no-cache", null, "Use no cached list of versions."),
    CACHE_DIR("* pm", "--cache-dir", "folder", "Where downloads are kept."),
    BACKEND("*", "--backend", "hardlink|copyfile", "How files get from the cache into node_modules."),
    LINKER("", "--linker", "hoisted|isolated", null),
    OS("*", "--os", "name", "Install for another operating system, or * for all. Repeatable."),
    CPU("*", "--cpu", "name", "Install for another processor. Repeatable."),
    LIBC("*", "--libc", "name", "Install for glibc or musl. Repeatable."),
    MINIMUM_RELEASE_AGE("*", "--minimum-release-age", "seconds", "Choose no version that is younger than this."),
    MINIMUM_RELEASE_AGE_EXCLUDES("*", "--minimum-release-age-excludes", "names", "Packages that may be younger."),
    CA("*", "--ca", "pem", "Trust only this certificate authority. Repeatable."),
    CAFILE("*", "--cafile", "file", "Trust only the certificate authorities in a file."),
    USE_SYSTEM_CA("*", "--use-system-ca --use-openssl-ca", null, "Also trust the system's certificate authorities."),
    NETWORK_CONCURRENCY("*", "--network-concurrency", "number", "The most requests at a time (default 32)."),
    CONCURRENT_SCRIPTS("*", "--concurrent-scripts", "number", "The most scripts at a time (default 2 for each core)."),
    CWD("* pm outdated why", "--cwd", "folder", "Change to a folder first."),
    CONFIG("*", "-c --config", "file", "Read settings from a file other than bunfig.toml."),
    ENV_FILE("*", "--env-file", "file", "Take variables for settings from a file, in place of the .env files."),
    NO_ENV_FILE("*", "--no-env-file", null, "Read no .env file."),
    SILENT("*", "--silent --quiet", null, "Print only errors."),
    VERBOSE("*", "--verbose", null, "Print every request and script."),
    NO_PROGRESS("*", "--no-progress", null, "Show no progress."),
    NO_SUMMARY("*", "--no-summary", null, "Print no summary."),
    HELP("* pm outdated why link unlink", "-h --help", null, "Print this help."),
    YARN("", "-y --yarn", null, null),
    ANALYZE("", "-a --analyze", null, null),
    INTERACTIVE("", "-i --interactive", null, null),
    CATALOG("", "--catalog", "[name]", null),
    /** Flags that ask for what bunj does anyway. Integrity is checked even under {@code --no-verify}. */
    IGNORED(
            "",
            "--save-text-lockfile --use-bundled-ca --no-verify --no-audit --no-fund --legacy-peer-deps -b --bun",
            null,
            null);

    private final String commands;
    private final String names;
    private final String valueLabel;
    private final String description;

    /** Among the commands, "*" stands for those that install. */
    InstallFlag(String commands, String names, String valueLabel, String description) {
        this.commands = commands;
        this.names = names;
        this.valueLabel = valueLabel;
        this.description = description;
    }

    /** Flags for an install that another command starts. */
    public static ParsedFlags<InstallFlag> parse(List<String> arguments) {
        return new FlagSyntax<>("bunj install", InstallFlag.class, false).parse(arguments);
    }

    @Override
    public Spec spec() {
        return new Spec(names, valueLabel, description);
    }

    @Override
    public boolean isListedFor(String command) {
        return List.of(commands.replace("*", "install ci add remove update").split(" ", -1))
                .contains(command.substring(command.indexOf(' ') + 1));
    }

    public String longName() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
