package dev.bunj.cli.install;

import dev.bunj.cli.ParsedFlags;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.config.InstallSettings;
import dev.bunj.cli.install.config.Registries;
import dev.bunj.cli.install.fetch.Downloader;
import dev.bunj.cli.install.fetch.PackageCache;
import dev.bunj.cli.install.fetch.PackageFetcher;
import dev.bunj.cli.install.fetch.RegistryClient;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallLog;
import dev.bunj.core.io.Environment;

/** What one package command works with. */
public record Services(
        Disk disk,
        Environment environment,
        InstallLog log,
        InstallSettings settings,
        Registries registries,
        PackageCache cache,
        Downloader downloader,
        RegistryClient registry,
        PackageFetcher fetcher) {
    /** {@code settingsFolder} is where the project's .npmrc and bunfig.toml are. */
    static Services open(ParsedFlags<InstallFlag> flags, Disk disk, Environment environment, String settingsFolder) {
        InstallLog.Level level = flags.has(InstallFlag.VERBOSE) ? InstallLog.Level.VERBOSE : InstallLog.Level.NORMAL;
        InstallLog log = new InstallLog(
                flags.has(InstallFlag.SILENT) ? InstallLog.Level.SILENT : level, !flags.has(InstallFlag.NO_PROGRESS));
        InstallSettings settings = new InstallSettings(flags, disk, environment, settingsFolder, log);
        settings.reportUnbuilt(log);
        Registries registries = settings.registries();
        PackageCache cache = new PackageCache(disk, settings.cacheFolder());
        Downloader downloader = new Downloader(settings.network(), disk, log);
        return new Services(
                disk,
                environment,
                log,
                settings,
                registries,
                cache,
                downloader,
                new RegistryClient(settings, registries, downloader, cache, disk, log),
                new PackageFetcher(downloader, registries, cache, disk, log, environment));
    }
}
