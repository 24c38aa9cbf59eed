package dev.bunj.cli.install.fetch;

import dev.bunj.bun.semver.Range;
import dev.bunj.bun.semver.Version;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.support.CapturedRun;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.io.Environment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gets the files of one commit with the user's own git. */
record GitCheckout(Disk disk, Environment environment) {
    private static final String SEMVER = "semver:";

    /** Fills an empty folder, and returns the commit's hash. */
    String into(String folder, String url, String ref) {
        String shown = Specifier.withoutPassword(url);
        CapturedRun clone = null;
        for (String address : addresses(url)) {
            if (clone == null || !clone.succeeded()) {
                clone = git(folder, "clone", "--quiet", "--no-checkout", "--", address, ".");
            }
        }
        if (!clone.succeeded()) {
            throw new InstallError(
                    InstallError.Reason.UNREACHABLE,
                    "Cannot clone " + shown + "\n" + clone.errors().strip());
        }
        String commit = findCommit(folder, ref.startsWith(SEMVER) ? highestTag(folder, ref) : ref);
        if (commit == null) {
            throw new InstallError(InstallError.Reason.ABSENT, shown + " has no commit for \"" + ref + "\"");
        }
        CapturedRun checkout = git(folder, "-c", "core.autocrlf=false", "checkout", "--quiet", commit);
        if (!checkout.succeeded()) {
            throw new InstallError(
                    "Cannot check out " + shown + "\n" + checkout.errors().strip());
        }
        disk.remove(folder + "/.git");
        return commit;
    }

    /** A public repository needs no key over HTTPS, so that is tried before SSH. */
    private static List<String> addresses(String url) {
        Matcher ssh = Pattern.compile("ssh://((?:[^@/]+@)?)([^:/]+)(:(?!\\d+/)|/)(.*)")
                .matcher(url);
        if (!ssh.matches()) {
            return List.of(url);
        }
        return List.of(
                "https://" + ssh.group(2) + "/" + ssh.group(4),
                ssh.group(3).equals(":") ? url.substring("ssh://".length()) : url);
    }

    private String highestTag(String folder, String ref) {
        Range range = Range.parse(ref.substring(SEMVER.length()));
        return git(folder, "tag")
                .output()
                .lines()
                .filter(tag -> Version.parse(tag) != null && range.contains(Version.parse(tag)))
                .max(Comparator.comparing(Version::parse))
                .orElse(null);
    }

    private String findCommit(String folder, String ref) {
        if (ref == null || ref.startsWith("-")) {
            return null;
        }
        for (String name : List.of(ref.isEmpty() ? "HEAD" : ref, "origin/" + ref, "FETCH_HEAD")) {
            // A clone lacks what is on no branch, such as a pull request's commit.
            if (name.equals("FETCH_HEAD")
                    && !git(folder, "fetch", "--quiet", "origin", ref).succeeded()) {
                break;
            }
            CapturedRun found = git(folder, "rev-parse", "--quiet", "--verify", name + "^{commit}");
            if (found.succeeded()) {
                return found.output().strip();
            }
        }
        return null;
    }

    private CapturedRun git(String folder, String... arguments) {
        Map<String, String> variables = environment.snapshot();
        String git = disk.files().findProgram("git", variables.getOrDefault("PATH", "/usr/bin"));
        if (git == null) {
            throw new InstallError("A git dependency needs git, which is not on the PATH");
        }
        // A git hook that installs has these set, for the user's own repository.
        variables.keySet().removeAll(Set.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR"));
        variables.putIfAbsent("GIT_TERMINAL_PROMPT", "0");
        List<String> argv = new ArrayList<>(List.of(arguments));
        argv.addFirst(git);
        return CapturedRun.of(disk, argv, variables, folder);
    }
}
