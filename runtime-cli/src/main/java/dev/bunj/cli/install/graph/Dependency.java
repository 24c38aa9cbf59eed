package dev.bunj.cli.install.graph;

import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.formats.Json;
import java.util.List;

/** One entry in a package's dependencies: the name that it imports, and the text that says what to install there. */
public record Dependency(String name, String spec, Kind kind) {
    /** The groups of package.json, in the order that bun.lock lists them. */
    public static final List<Kind> GROUPS = List.of(Kind.REQUIRED, Kind.DEV, Kind.OPTIONAL, Kind.PEER);

    /** Where a package lists a name twice, the earlier kind decides. */
    public enum Kind {
        /** The root's unwritten dependency on each of its workspaces. */
        WORKSPACE("workspaces"),
        DEV("devDependencies"),
        OPTIONAL("optionalDependencies"),
        REQUIRED("dependencies"),
        PEER("peerDependencies"),
        OPTIONAL_PEER("peerDependencies");

        private final String field;

        Kind(String field) {
            this.field = field;
        }

        public String field() {
            return field;
        }
    }

    public boolean isPeer() {
        return kind == Kind.PEER || kind == Kind.OPTIONAL_PEER;
    }

    /** A name becomes a folder in node_modules, so it must not be able to name any other. */
    public static String checkedName(String name) {
        String[] parts = name.split("/", -1);
        boolean isValid = parts.length == (name.startsWith("@") ? 2 : 1) && !name.equals("node_modules");
        for (String part : parts) {
            isValid &= !part.isEmpty() && !part.startsWith(".");
        }
        for (int i = 0; i < name.length(); i++) {
            isValid &= name.charAt(i) > ' ' && "\\:?#%".indexOf(name.charAt(i)) < 0;
        }
        if (!isValid) {
            throw new InstallError(Json.quote(name) + " is not a valid package name");
        }
        return name;
    }
}
