package dev.bunj.cli.install.fetch;

import dev.bunj.cli.install.config.Registries;
import dev.bunj.cli.install.config.WebAddress;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.InstallLog;
import dev.bunj.cli.install.support.Workers;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FilePaths;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** Brings the files of packages into the cache, from registries, archives and git. Safe on any thread. */
public final class PackageFetcher {
    private final Downloader downloader;
    private final Registries registries;
    private final PackageCache cache;
    private final Disk disk;
    private final InstallLog log;
    private final Environment environment;
    private final Workers workers;
    private final Semaphore processors = new Semaphore(Runtime.getRuntime().availableProcessors());
    private final Map<String, CompletableFuture<String>> entries = new ConcurrentHashMap<>();
    private final Map<Specifier, CompletableFuture<PackageNode>> sources = new ConcurrentHashMap<>();

    public PackageFetcher(
            Downloader downloader,
            Registries registries,
            PackageCache cache,
            Disk disk,
            InstallLog log,
            Environment environment) {
        this.downloader = downloader;
        this.registries = registries;
        this.cache = cache;
        this.disk = disk;
        this.log = log;
        this.environment = environment;
        workers = new Workers("downloads", downloader.concurrency());
    }

    /** The cache's folder for a package that has been resolved. A local archive's path is relative to {@code root}. */
    public CompletableFuture<String> filesOf(PackageNode node, String root) {
        return entries.computeIfAbsent(
                cache.entryOf(node.name(), node.origin()),
                entry -> disk.files().isFolder(entry)
                        ? CompletableFuture.completedFuture(entry)
                        : log.track(
                                node.name(),
                                workers.start(() -> cache.staging(folder -> {
                                    restore(node, root, folder);
                                    cache.publish(folder, entry);
                                    return entry;
                                }))));
    }

    /** Fetches an archive or a repository to learn which package it holds. */
    public CompletableFuture<PackageNode> inspect(Specifier source, String root) {
        return sources.computeIfAbsent(
                source,
                _ -> log.track(
                        "",
                        workers.start(() -> cache.staging(folder -> {
                            Origin origin = fetch(source, root, folder);
                            Fields fields = disk.packageJson(folder);
                            String name = Dependency.checkedName(
                                    Objects.requireNonNullElse(fields.text("name"), nameIn(origin)));
                            cache.publish(folder, cache.entryOf(name, origin));
                            return new PackageNode(name, origin, PackageFacts.from(fields, false));
                        }))));
    }

    /** Puts the files of an archive or a repository in an empty folder. */
    public Origin fetch(Specifier source, String root, String folder) {
        return switch (source) {
            case Specifier.Tarball(String location) -> {
                byte[] archive = readTarball(location, root);
                extract(archive, folder, FilePaths.name(location));
                yield new Origin.Tarball(location, Integrity.of(archive));
            }
            case Specifier.GitHub(String repository, String ref) -> {
                byte[] archive = downloadFromGitHub(repository, ref);
                String tag = extract(archive, folder, repository);
                yield new Origin.GitHub(
                        repository, tag.substring(tag.lastIndexOf('-') + 1), tag, Integrity.of(archive));
            }
            case Specifier.Git(String url, String ref) -> new Origin.Git(url, checkOut(folder, url, ref));
            default -> throw new IllegalArgumentException("Nothing to fetch for " + source);
        };
    }

    private void restore(PackageNode node, String root, String folder) {
        switch (node.origin()) {
            case Origin.Published(String version, String tarball, String integrity) -> {
                String url = tarball.isEmpty() ? registries.usualTarball(node.name(), version) : tarball;
                verifyAndExtract(download(url, node.name()), integrity, node, folder);
            }
            case Origin.Tarball(String location, String integrity) ->
                verifyAndExtract(readTarball(location, root), integrity, node, folder);
            case Origin.GitHub hosted ->
                verifyAndExtract(
                        downloadFromGitHub(hosted.repository(), hosted.commit()), hosted.integrity(), node, folder);
            case Origin.Git(String url, String commit) -> checkOut(folder, url, commit);
            default -> throw new IllegalArgumentException("Nothing to fetch for " + node);
        }
    }

    private void verifyAndExtract(byte[] archive, String integrity, PackageNode node, String folder) {
        Integrity.check(archive, integrity, node.label());
        extract(archive, folder, node.label());
    }

    private String extract(byte[] archive, String folder, String label) {
        processors.acquireUninterruptibly();
        try {
            return new TarballExtractor(disk, folder, label).extract(archive);
        } finally {
            processors.release();
        }
    }

    private String checkOut(String folder, String url, String ref) {
        if (downloader.isOffline()) {
            throw new InstallError(
                    InstallError.Reason.UNREACHABLE,
                    FilePaths.name(url) + " is not in the cache, and the install is offline");
        }
        return new GitCheckout(disk, environment).into(folder, url, ref);
    }

    private byte[] readTarball(String location, String root) {
        if (Specifier.isWebAddress(location)) {
            return download(location, null);
        }
        String path = FilePaths.resolve(root, location);
        if (!disk.files().isFile(path)) {
            throw new InstallError(InstallError.Reason.ABSENT, "There is no archive at " + path);
        }
        return disk.files().readBytes(path);
    }

    private byte[] download(String url, String packageName) {
        return downloader.get(
                        WebAddress.parse(url), Map.of(), request -> registries.authorization(request, packageName))
                .body;
    }

    private byte[] downloadFromGitHub(String repository, String ref) {
        WebAddress api = WebAddress.parse(
                Objects.requireNonNullElse(environment.nonEmpty("GITHUB_API_URL"), "https://api.github.com"));
        String token = environment.nonEmpty("GITHUB_TOKEN");
        return downloader.get(
                        WebAddress.parse(api.asFolder() + "repos/" + repository + "/tarball/" + ref),
                        Map.of(),
                        request -> token != null && request.hasOriginOf(api) ? "Bearer " + token : null)
                .body;
    }

    /** For a source without a package.json. */
    private static String nameIn(Origin origin) {
        return FilePaths.name(origin.resolution().replaceFirst("[#?].*", ""))
                .replaceFirst("\\.(git|tgz|tar(\\.gz)?)$", "");
    }
}
