package dev.bunj.bun.semver;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.runtime.ScriptRuntime;

public final class SemverHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("satisfies", args -> {
            Version version = Version.parse(args.string(0));
            String range = args.string(1);
            return version != null
                    && range.chars().allMatch(c -> c < 0x80)
                    && Range.parse(range).contains(version);
        });
        exports.function(
                "order", args -> Integer.signum(sortable(args.string(0)).compareTo(sortable(args.string(1)))));
    }

    private static Version sortable(String text) {
        PartialVersion version = PartialVersion.parse(text);
        if (version == null) {
            throw ScriptError.plain(null, "Invalid SemVer: " + text + "\n");
        }
        return version.highest();
    }
}
