package dev.bunj.cli.install.config;

import dev.bunj.cli.ConfigText;
import dev.bunj.cli.EnvFiles;
import dev.bunj.cli.ParsedFlags;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.Platforms;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.support.CapturedRun;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.InstallLog;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The settings of one command. Flags win over variables, those over bunfig.toml, and that over .npmrc. */
public final class InstallSettings {
    private static final int DEFAULT_REQUESTS = 32;
    private static final int DEFAULT_RETRIES = 5;
    private static final int DEFAULT_BACKOFF_MILLIS = 50;

    private final ParsedFlags<InstallFlag> flags;
    private final Disk disk;
    private final String folder;
    private final Environment inherited;
    private final Environment environment;
    private final Npmrc npmrc = new Npmrc();
    private final InstallBunfig bunfig;
    private final InstallBunfig userBunfig;

    /** {@code folder} is the project's, whose files hold settings. */
    public InstallSettings(
            ParsedFlags<InstallFlag> flags, Disk disk, Environment inherited, String folder, InstallLog log) {
        this.flags = flags;
        this.disk = disk;
        this.folder = folder;
        this.inherited = inherited;
        environment = new Environment(inherited.snapshot());
        List<String> envFiles =
                flags.all(InstallFlag.ENV_FILE).stream().map(this::typedPath).toList();
        EnvFiles.load(
                FileAccess.in(folder), environment, envFiles, envFiles.isEmpty() && !has(InstallFlag.NO_ENV_FILE));
        String userNpmrc = npmVariable("userconfig");
        for (String path : List.of(userNpmrc != null ? typedPath(userNpmrc) : userFile(".npmrc"), folder + "/.npmrc")) {
            if (disk.files().isFile(path)) {
                npmrc.read(ConfigText.read(disk.files(), path), FilePaths.parent(path), environment);
            }
        }
        bunfig = new InstallBunfig(environment, log);
        userBunfig = new InstallBunfig(environment, log);
        String shared = userFile(".bunfig.toml");
        if (disk.files().isFile(shared)) {
            String text = ConfigText.read(disk.files(), shared);
            bunfig.read(shared, text);
            userBunfig.read(shared, text);
        }
        String own = has(InstallFlag.CONFIG) ? typedPath(flags.last(InstallFlag.CONFIG)) : folder + "/bunfig.toml";
        if (has(InstallFlag.CONFIG) || disk.files().isFile(own)) {
            bunfig.read(own, ConfigText.read(disk.files(), own));
        }
    }

    public boolean has(InstallFlag flag) {
        return flags.has(flag);
    }

    public ParsedFlags<InstallFlag> flags() {
        return flags;
    }

    /** Refuses the flags that are not built, and warns of such settings. */
    public void reportUnbuilt(InstallLog log) {
        for (InstallFlag flag :
                List.of(InstallFlag.YARN, InstallFlag.ANALYZE, InstallFlag.INTERACTIVE, InstallFlag.CATALOG)) {
            if (has(flag)) {
                throw new InstallError(flag.longName() + " is not implemented");
            }
        }
        if ("isolated"
                .equals(first(flags.last(InstallFlag.LINKER), bunfig.text("linker"), npmrc.text("node-linker")))) {
            log.warn("The isolated linker is not implemented, so packages are hoisted");
        }
        if (bunfig.get("security", "scanner") != null) {
            log.warn("install.security.scanner is not implemented, so packages are not scanned");
        }
        if (bunfig.get("lockfile", "print") != null) {
            log.warn("install.lockfile.print is not implemented, so only bun.lock is written");
        }
    }

    public boolean isProduction() {
        return has(InstallFlag.PRODUCTION) || bunfig.isOn(false, "production");
    }

    public boolean isFrozen() {
        return has(InstallFlag.FROZEN_LOCKFILE) || bunfig.isOn(false, "frozenLockfile");
    }

    public boolean isDryRun() {
        return has(InstallFlag.DRY_RUN) || bunfig.isOn(npmrc.isOn("dry-run", false), "dryRun");
    }

    public boolean savesExact() {
        return has(InstallFlag.EXACT) || bunfig.isOn(npmrc.isOn("save-exact", false), "exact");
    }

    public boolean savesLockfile() {
        return bunfig.isOn(true, "lockfile", "save");
    }

    public boolean ignoresScripts() {
        String variable = npmVariable("ignore_scripts");
        return has(InstallFlag.IGNORE_SCRIPTS)
                || (variable != null && Npmrc.isTrue(variable))
                || bunfig.isOn(npmrc.isOn("ignore-scripts", false), "ignoreScripts");
    }

    /** Whether a range that a workspace's version satisfies means that workspace. */
    public boolean linksWorkspaces() {
        return bunfig.isOn(npmrc.isOn("link-workspace-packages", true), "linkWorkspacePackages");
    }

    public boolean prefersOffline() {
        return has(InstallFlag.PREFER_OFFLINE) || "offline".equals(bunfig.text("prefer"));
    }

    public boolean trustsCachedManifests() {
        return !has(InstallFlag.NO_CACHE)
                && !has(InstallFlag.FORCE)
                && !Objects.equals(bunfig.get("cache"), false)
                && !bunfig.isOn(false, "cache", "disable")
                && !bunfig.isOn(false, "cache", "disableManifest");
    }

    public Set<Dependency.Kind> omitted() {
        Map<String, Dependency.Kind> kinds =
                Map.of("dev", Dependency.Kind.DEV, "optional", Dependency.Kind.OPTIONAL, "peer", Dependency.Kind.PEER);
        List<String> named = flags.allSplit(InstallFlag.OMIT);
        if (!kinds.keySet().containsAll(named)) {
            throw new InstallError("--omit takes dev, optional or peer, not " + String.join(", ", named));
        }
        Set<Dependency.Kind> omitted = new HashSet<>(isProduction() ? Set.of(Dependency.Kind.DEV) : Set.of());
        kinds.forEach((name, kind) -> {
            boolean npmIncludes =
                    !npmrc.all("omit").contains(name) || npmrc.all("include").contains(name);
            if (named.contains(name) || !bunfig.isOn(npmIncludes, name)) {
                omitted.add(kind);
            }
        });
        return omitted;
    }

    public Platforms platform() {
        return Platforms.of(axis -> {
            List<String> chosen = flags.allSplit(InstallFlag.valueOf(axis.name()));
            for (String name : chosen) {
                if (!name.equals("*") && !axis.known().contains(name.replaceFirst("^!", ""))) {
                    throw new InstallError("--" + axis.key() + " takes one of " + axis.known() + ", not " + name);
                }
            }
            // The runtime itself needs this system, so there is nothing to detect.
            return !chosen.isEmpty() ? chosen : List.of("linux", "x64", "glibc");
        });
    }

    public ReleaseAge releaseAge() {
        String age = first(flags.last(InstallFlag.MINIMUM_RELEASE_AGE), bunfig.get("minimumReleaseAge"));
        List<String> exempt = has(InstallFlag.MINIMUM_RELEASE_AGE_EXCLUDES)
                ? flags.allSplit(InstallFlag.MINIMUM_RELEASE_AGE_EXCLUDES)
                : bunfig.texts("minimumReleaseAgeExcludes");
        return age == null ? new ReleaseAge(Duration.ZERO, exempt) : ReleaseAge.parse(age, exempt);
    }

    public int concurrentScripts() {
        String chosen = first(flags.last(InstallFlag.CONCURRENT_SCRIPTS), bunfig.get("concurrentScripts"));
        return Math.max(
                1,
                number("--concurrent-scripts", chosen, 2 * Runtime.getRuntime().availableProcessors()));
    }

    public String cacheFolder() {
        String typed = first(flags.last(InstallFlag.CACHE_DIR), environment.nonEmpty("BUN_INSTALL_CACHE_DIR"));
        String inBunfig = bunfig.get("cache") instanceof String ? bunfig.text("cache") : bunfig.text("cache", "dir");
        if (typed != null || inBunfig != null) {
            return typed != null ? typedPath(typed) : path(folder, inBunfig);
        }
        boolean isInNpmrc = npmrc.text("cache") != null && !npmrc.text("cache").matches("true|false");
        return isInNpmrc ? path(npmrc.folderOf("cache"), npmrc.text("cache")) : bunFolder() + "/install/cache";
    }

    public String globalFolder() {
        return typedPath(first(
                inherited.nonEmpty("BUN_INSTALL_GLOBAL_DIR"),
                userBunfig.text("globalDir"),
                bunFolder() + "/install/global"));
    }

    public String globalBinFolder() {
        return typedPath(
                first(inherited.nonEmpty("BUN_INSTALL_BIN"), userBunfig.text("globalBinDir"), bunFolder() + "/bin"));
    }

    public Registries registries() {
        return new Registries(
                npmrc,
                bunfig,
                first(
                        flags.last(InstallFlag.REGISTRY),
                        environment.nonEmpty("BUN_CONFIG_REGISTRY"),
                        npmVariable("registry")),
                first(environment.nonEmpty("BUN_CONFIG_TOKEN"), npmVariable("token")),
                this::askNpmForRegistry);
    }

    public NetworkSettings network() {
        return new NetworkSettings(
                inherited,
                has(InstallFlag.OFFLINE) || bunfig.isOn(false, "offline"),
                Math.max(
                        1,
                        number("--network-concurrency", flags.last(InstallFlag.NETWORK_CONCURRENCY), DEFAULT_REQUESTS)),
                numberVariable("BUN_CONFIG_HTTP_RETRY_COUNT", DEFAULT_RETRIES),
                numberVariable("BUN_CONFIG_HTTP_RETRY_BACKOFF", DEFAULT_BACKOFF_MILLIS),
                first(variable("http_proxy"), npmrc.text("proxy")),
                first(variable("https_proxy"), npmrc.text("https-proxy"), npmrc.text("proxy")),
                first(variable("no_proxy"), npmrc.text("noproxy"), ""),
                authorities(),
                has(InstallFlag.USE_SYSTEM_CA) || "1".equals(inherited.get("NODE_USE_SYSTEM_CA")),
                npmrc.isOn("strict-ssl", true) && !"0".equals(inherited.get("NODE_TLS_REJECT_UNAUTHORIZED")));
    }

    /** An absolute path for one that may start with "~/". */
    public String path(String base, String written) {
        return FilePaths.resolve(base, written.startsWith("~/") ? home() + written.substring(1) : written);
    }

    private String authorities() {
        if (has(InstallFlag.CAFILE) || has(InstallFlag.CA)) {
            return authorities(disk.files().workingFolder(), flags.last(InstallFlag.CAFILE), flags.all(InstallFlag.CA));
        }
        return first(
                authorities(folder, bunfig.text("cafile"), bunfig.texts("ca")),
                authorities(npmrc.folderOf("cafile"), npmrc.text("cafile"), npmrc.all("ca")));
    }

    private String authorities(String base, String file, List<String> texts) {
        String joined = String.join("\n", texts);
        return file != null ? disk.files().readText(path(base, file)) : joined.matches("|null") ? null : joined;
    }

    private String askNpmForRegistry() {
        String npm = disk.files().findProgram("npm", first(inherited.get("PATH"), ""));
        Map<String, String> variables = inherited.snapshot();
        variables.put("npm_config_update_notifier", "false");
        // Not in the project: npm refuses to answer inside a workspace, and the project's .npmrc has been read.
        CapturedRun answer =
                npm == null ? null : CapturedRun.of(disk, List.of(npm, "config", "get", "registry"), variables, "/");
        if (answer == null
                || !answer.succeeded()
                || !Specifier.isWebAddress(answer.output().strip())) {
            throw new InstallError("No registry is set, and `npm config get registry` gave none. Pass --registry URL,"
                    + " set BUN_CONFIG_REGISTRY, or write registry=URL in .npmrc or under [install] in bunfig.toml.");
        }
        return answer.output().strip();
    }

    private String typedPath(String written) {
        return path(disk.files().workingFolder(), written);
    }

    private String home() {
        return first(inherited.nonEmpty("HOME"), System.getProperty("user.home"));
    }

    private String bunFolder() {
        return typedPath(first(inherited.nonEmpty("BUN_INSTALL"), "~/.bun"));
    }

    private String userFile(String name) {
        String config = inherited.nonEmpty("XDG_CONFIG_HOME");
        return typedPath((config != null && disk.files().isFile(config + "/" + name) ? config : "~") + "/" + name);
    }

    private String npmVariable(String key) {
        return variable("npm_config_" + key);
    }

    private String variable(String lowerCase) {
        return first(environment.nonEmpty(lowerCase), environment.nonEmpty(lowerCase.toUpperCase(Locale.ROOT)));
    }

    private int numberVariable(String name, int fallback) {
        return number(name, environment.nonEmpty(name), fallback);
    }

    public static int number(String setting, String text, int fallback) {
        if (text != null && !text.matches("\\d{1,9}")) {
            throw new InstallError(setting + " must be a whole number, not \"" + text + "\"");
        }
        return text == null ? fallback : Integer.parseInt(text);
    }

    private static String first(Object... choices) {
        for (Object choice : choices) {
            if (choice != null) {
                return choice.toString();
            }
        }
        return null;
    }
}
