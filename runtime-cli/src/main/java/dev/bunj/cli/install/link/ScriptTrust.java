package dev.bunj.cli.install.link;

import dev.bunj.cli.install.config.Registries;
import dev.bunj.cli.install.config.WebAddress;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.lock.Lockfile;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Which dependencies may run their lifecycle scripts. */
public final class ScriptTrust {
    /** Widely used packages whose install scripts fetch or build a native part that they do not work without. */
    public static final List<String> DEFAULTS = List.of("""
            @ast-grep/cli @ffmpeg-installer/linux-x64 @parcel/watcher @playwright/browser-chromium
            @playwright/browser-firefox @playwright/browser-webkit @prisma/client @prisma/engines @sentry/cli
            @serialport/bindings-cpp @swc/core @tailwindcss/oxide @tensorflow/tfjs-node @vscode/ripgrep
            argon2 bcrypt better-sqlite3 bufferutil canvas chromedriver classic-level cpu-features cypress deasync
            dprint duckdb edgedriver electron esbuild ffmpeg-static geckodriver isolated-vm keytar lefthook
            leveldown libxmljs2 lmdb msgpackr-extract node-pty node-sass nx onnxruntime-node oracledb prisma
            puppeteer re2 sharp sodium-native sqlite3 ssh2 supabase tree-sitter unrs-resolver usb utf-8-validate
            workerd zeromq""".split("\\s+", -1));

    private final Set<String> listed;
    private final Registries registries;
    private final Set<PackageNode> declared = new HashSet<>();

    public ScriptTrust(Lockfile lockfile, Registries registries) {
        this.registries = registries;
        listed = lockfile.trusted();
        for (PackageNode node :
                lockfile.root().closure(node -> node.origin().isMember()).values()) {
            declared.addAll(node.targets().values());
        }
    }

    /** Only a registry vouches for a name. Any other package is known by the name that the project gave it. */
    public static String nameOf(Placement placement) {
        return placement.node().origin() instanceof Origin.Published
                ? placement.node().name()
                : placement.name();
    }

    /** False for a package from outside a registry that the project did not ask for, since it could take any name. */
    public boolean canBeTrusted(Placement placement) {
        return placement.node().origin() instanceof Origin.Published || declared.contains(placement.node());
    }

    public boolean trusts(Placement placement) {
        String name = nameOf(placement);
        if (listed != null) {
            return listed.contains(name) && canBeTrusted(placement);
        }
        return DEFAULTS.contains(name)
                && placement.node().origin() instanceof Origin.Published published
                && (published.tarball().isEmpty()
                        || WebAddress.parse(published.tarball()).hasOriginOf(registries.urlFor(name)));
    }
}
