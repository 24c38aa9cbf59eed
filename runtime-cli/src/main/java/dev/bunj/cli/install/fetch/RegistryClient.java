package dev.bunj.cli.install.fetch;

import dev.bunj.bun.semver.Version;
import dev.bunj.cli.install.config.InstallSettings;
import dev.bunj.cli.install.config.Registries;
import dev.bunj.cli.install.config.ReleaseAge;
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
import dev.bunj.core.posix.SystemError;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** Finds published versions. Each package's list is asked for once, and kept in the cache. Safe on any thread. */
public final class RegistryClient {
    private static final Duration FRESH_FOR = Duration.ofMinutes(5);
    private static final String ABBREVIATED =
            "application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*";

    private final Downloader downloader;
    private final Registries registries;
    private final PackageCache cache;
    private final Disk disk;
    private final InstallLog log;
    private final ReleaseAge releaseAge;
    private final boolean takesAnyCached;
    private final Workers workers;
    private final Map<String, CompletableFuture<Packument>> cached = new ConcurrentHashMap<>();
    private final Map<String, CompletableFuture<Packument>> fetched = new ConcurrentHashMap<>();
    private volatile boolean trustsCache;

    public RegistryClient(
            InstallSettings settings,
            Registries registries,
            Downloader downloader,
            PackageCache cache,
            Disk disk,
            InstallLog log) {
        this.downloader = downloader;
        this.registries = registries;
        this.cache = cache;
        this.disk = disk;
        this.log = log;
        releaseAge = settings.releaseAge();
        takesAnyCached = downloader.isOffline() || settings.prefersOffline();
        trustsCache = settings.trustsCachedManifests();
        workers = new Workers("manifests", downloader.concurrency());
    }

    /** For commands whose point is what is new. */
    public void distrustCache() {
        trustsCache = false;
    }

    /** The best version that all the specs, which are of one package, allow. It fails as absent if there is none. */
    public CompletableFuture<PackageNode> find(List<Specifier.Versions> specs) {
        Specifier.Versions spec = specs.getFirst();
        return cached.computeIfAbsent(spec.name(), name -> workers.start(() -> readCached(name)))
                .thenCompose(known -> {
                    String version = known != null && isUsable(known, spec) ? known.choose(specs, releaseAge) : null;
                    return version != null
                            ? CompletableFuture.completedFuture(nodeOf(spec.name(), known, version))
                            : fetch(spec.name(), known)
                                    .thenApply(fresh -> nodeOf(spec.name(), fresh, choose(fresh, specs)));
                });
    }

    private String choose(Packument packument, List<Specifier.Versions> specs) {
        String version = packument.choose(specs, releaseAge);
        if (version == null) {
            Specifier.Versions spec = specs.getFirst();
            throw new InstallError(
                    InstallError.Reason.ABSENT,
                    "No version of \"" + spec.name() + "\" matches \"" + spec.text() + "\""
                            + (releaseAge.appliesTo(spec.name()) ? " and has the minimum release age" : ""));
        }
        return version;
    }

    private boolean isUsable(Packument known, Specifier.Versions spec) {
        boolean isFresh =
                Duration.between(known.fetchedAt(), Instant.now()).abs().compareTo(FRESH_FOR) < 0;
        return takesAnyCached || (trustsCache && (isFresh || known.has(spec.text())));
    }

    private PackageNode nodeOf(String name, Packument packument, String version) {
        Fields release = packument.release(version);
        Fields dist = release.object("dist");
        String tarball = Objects.requireNonNullElse(dist.text("tarball"), "");
        // Bun leaves out the URL for its default registry, which keeps a lockfile good for any mirror.
        if (!registries.isConfigured(name) && tarball.equals(registries.usualTarball(name, version))) {
            tarball = "";
        }
        String written =
                version.indexOf('+') >= 0 ? version : Version.parse(version).toString();
        Origin origin = new Origin.Published(
                written, tarball, Integrity.strongest(dist.text("integrity"), dist.text("shasum")));
        return new PackageNode(name, origin, PackageFacts.from(release, false));
    }

    private CompletableFuture<Packument> fetch(String packageName, Packument known) {
        return fetched.computeIfAbsent(
                packageName, name -> log.track(name, workers.start(() -> download(name, known))));
    }

    private Packument download(String name, Packument known) {
        Map<String, String> headers = new HashMap<>();
        headers.put("Accept", needsFullDocument(name) ? "application/json" : ABBREVIATED);
        headers.put("Accept-Encoding", "gzip");
        if (known != null && !known.etag().isEmpty()) {
            headers.put("If-None-Match", known.etag());
        }
        WebAddress address = WebAddress.parse(urlOf(name));
        Downloader.Response response =
                downloader.get(address, headers, request -> registries.authorization(request, name));
        try {
            boolean isUnchanged = known != null && response.status == HttpURLConnection.HTTP_NOT_MODIFIED;
            Packument packument = isUnchanged ? known : Packument.index(name, response.body, response.etag);
            store(name, packument.toCached());
            return packument;
        } catch (IOException _) {
            throw new InstallError("GET " + address + " - the answer is not a package's JSON. Is that URL a registry?");
        }
    }

    private void store(String name, byte[] content) {
        try {
            disk.replace(cacheFile(name), content);
        } catch (SystemError error) {
            log.detail("Cannot cache the versions of " + name + ": " + error.getMessage());
        }
    }

    private Packument readCached(String name) {
        String file = cacheFile(name);
        try {
            return disk.files().isFile(file)
                    ? Packument.fromCached(name, disk.files().readBytes(file))
                    : null;
        } catch (IOException | SystemError _) {
            // A damaged entry is fetched again.
            return null;
        }
    }

    /** The abbreviated document lacks the times of release, and {@code libc}. */
    private boolean needsFullDocument(String name) {
        return releaseAge.appliesTo(name) || name.contains("linux") || name.contains("musl") || name.contains("glibc");
    }

    private String cacheFile(String name) {
        return cache.path("manifests", name, urlOf(name) + " " + needsFullDocument(name));
    }

    private String urlOf(String name) {
        return registries.urlFor(name).asFolder() + Dependency.checkedName(name).replace("/", "%2f");
    }
}
