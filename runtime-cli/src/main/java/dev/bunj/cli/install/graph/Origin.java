package dev.bunj.cli.install.graph;

/** Exactly where a package comes from. An integrity that is not known is "", and a path is relative to the root. */
public sealed interface Origin {
    /** How bun.lock writes it, after the package's name and an "@". */
    String resolution();

    /** Whether it is in the user's own folders, and so is read again by every install. */
    default boolean isLocal() {
        return isLinked() || this instanceof Folder;
    }

    /** Whether node_modules gets a symbolic link to it. */
    default boolean isLinked() {
        return isMember() || this instanceof Link || this instanceof Embedded;
    }

    /** Whether it is the root or a workspace. */
    default boolean isMember() {
        return this instanceof Member;
    }

    /** A published version. An empty {@code tarball} means the usual place in whichever registry is configured. */
    record Published(String version, String tarball, String integrity) implements Origin {
        @Override
        public String resolution() {
            return version;
        }
    }

    /** An archive at a URL or a path. */
    record Tarball(String resolution, String integrity) implements Origin {
        public boolean isRemote() {
            return Specifier.isWebAddress(resolution);
        }
    }

    record Git(String url, String commit) implements Origin {
        @Override
        public String resolution() {
            return "git+" + url + "#" + commit;
        }
    }

    /** A commit that GitHub serves as an archive, whose top folder is {@code tag}. */
    record GitHub(String repository, String commit, String tag, String integrity) implements Origin {
        @Override
        public String resolution() {
            return "github:" + repository + "#" + commit;
        }
    }

    record Folder(String path) implements Origin {
        @Override
        public String resolution() {
            return "file:" + path;
        }
    }

    /** A folder inside the downloaded package that depends on it, and relative to that. */
    record Embedded(String path) implements Origin {
        @Override
        public String resolution() {
            return "file:" + path;
        }
    }

    /** A path, or a name that {@code bunj link} has registered. */
    record Link(String target) implements Origin {
        @Override
        public String resolution() {
            return "link:" + target;
        }
    }

    /** A workspace, or with an empty path the root. */
    record Member(String path) implements Origin {
        @Override
        public String resolution() {
            return path.isEmpty() ? "root:" : "workspace:" + path;
        }
    }
}
