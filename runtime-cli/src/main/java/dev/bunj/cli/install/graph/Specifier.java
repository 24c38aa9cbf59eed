package dev.bunj.cli.install.graph;

import dev.bunj.bun.semver.Range;
import dev.bunj.bun.semver.Version;
import dev.bunj.cli.install.support.InstallError;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the text of a dependency asks for. A ref that is not given is "". */
public sealed interface Specifier {
    /** Versions of a package in a registry. {@code range} is null if {@code text} is a tag. */
    record Versions(String name, String text, Range range) implements Specifier {
        public static Versions of(String name, String text) {
            Range range = Range.parse(text);
            boolean isTag = !range.isWellFormed() && text.matches("(?!v\\d+\\.)[A-Za-z][\\w.-]*");
            return new Versions(name, text, isTag ? null : range);
        }

        public boolean contains(Version version) {
            return range != null && version != null && range.contains(version);
        }

        public boolean admits(PackageNode node) {
            return node.origin() instanceof Origin.Published && node.name().equals(name) && contains(node.version());
        }
    }

    /** What follows {@code workspace:}. */
    record InWorkspace(String text) implements Specifier {}

    record Folder(String path) implements Specifier {}

    /** A folder inside the downloaded package that asks for it. */
    record InPackage(String path) implements Specifier {}

    record Link(String target) implements Specifier {}

    record Tarball(String location) implements Specifier {}

    record Git(String url, String ref) implements Specifier {}

    record GitHub(String repository, String ref) implements Specifier {}

    static Specifier parse(String name, String written) {
        String text = written.strip();
        if (text.startsWith("npm:")) {
            String aliased = text.substring("npm:".length());
            NamedSpec target = NamedSpec.parse(aliased);
            return target.rest() == null && aliased.matches("[~^<>=*].*|\\d+(\\..*)?")
                    ? Versions.of(name, aliased)
                    : Versions.of(Dependency.checkedName(target.name()), target.restOr("*"));
        }
        Specifier source = parseSource(text);
        if (source == null && text.contains(":")) {
            throw new InstallError("\"" + name + "\" asks for \"" + text + "\", and that protocol is not implemented");
        }
        return source != null ? source : Versions.of(name, text);
    }

    /** Null for text that is left to a registry. */
    static Specifier parseSource(String text) {
        if (text.indexOf(':') < 0 && text.indexOf('/') < 0 && !isArchive(text) && !isPath(text)) {
            return null;
        }
        String rest = text.substring(text.indexOf(':') + 1);
        if (text.startsWith("workspace:")) {
            return new InWorkspace(rest);
        } else if (text.startsWith("link:")) {
            return new Link(rest);
        } else if (text.startsWith("file:") || isPath(text)) {
            String path = text.startsWith("file:") ? rest.replaceFirst("^//(?=[/.])", "") : text;
            return isArchive(path) ? new Tarball(path) : new Folder(path);
        }
        Specifier repository = parseRepository(text);
        if (repository != null) {
            return repository;
        } else if (isWebAddress(text) || (isArchive(text) && !text.contains(":"))) {
            return new Tarball(text);
        }
        return text.contains(":") || text.contains("@") ? null : new Folder(text);
    }

    static String withoutPassword(String url) {
        return url.indexOf('@') < 0 ? url : url.replaceFirst("://[^/@]*:[^/@]*@", "://");
    }

    static boolean isWebAddress(String text) {
        return text.startsWith("https://") || text.startsWith("http://");
    }

    static boolean isPath(String text) {
        return text.startsWith("/")
                || text.startsWith("./")
                || text.startsWith("../")
                || text.startsWith("~/")
                || text.equals(".")
                || text.equals("..");
    }

    private static boolean isArchive(String path) {
        return path.endsWith(".tgz") || path.endsWith(".tar.gz") || path.endsWith(".tar");
    }

    private static Specifier parseRepository(String text) {
        int hash = text.indexOf('#');
        String address = hash < 0 ? text : text.substring(0, hash);
        String ref = hash < 0 ? "" : text.substring(hash + 1);
        Matcher hosted = Pattern.compile(
                        "(github:|gitlab:|bitbucket:|https?://github\\.com/|)(\\w[\\w.-]*/[\\w.-]+?)(?:\\.git)?/?")
                .matcher(address);
        if (hosted.matches() && !isArchive(address)) {
            String repository = hosted.group(2);
            return switch (hosted.group(1)) {
                case "gitlab:" -> new Git("https://gitlab.com/" + repository + ".git", ref);
                case "bitbucket:" -> new Git("https://bitbucket.org/" + repository + ".git", ref);
                default ->
                    ref.startsWith("semver:")
                            ? new Git("https://github.com/" + repository + ".git", ref)
                            : new GitHub(repository, ref);
            };
        } else if (address.matches("git\\+(https?|ssh|file|git)://.+")) {
            return new Git(address.substring("git+".length()), ref);
        } else if (address.matches("(git|ssh)://.+|https?://.+\\.git")) {
            return new Git(address, ref);
        }
        return address.matches("\\w[\\w.-]*@[\\w-]+\\.[\\w.-]+:.+") ? new Git("ssh://" + address, ref) : null;
    }
}
