package dev.bunj.cli.install.project;

import dev.bunj.bun.glob.Glob;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.core.io.FilePaths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * The patterns of {@code --filter}: a name, a {@code ./path} or a {@code {folder}}, with "..." for the workspaces
 * related to it and "!" to exclude.
 *
 * @param workingFolder what paths are relative to
 */
public record WorkspaceFilter(Project project, String workingFolder) {
    private static final String RELATED = "...";

    /** In the project's order. */
    public List<PackageFile> select(List<String> patterns) {
        Set<PackageFile> included = new HashSet<>();
        Set<PackageFile> excluded = new HashSet<>();
        for (String pattern : patterns) {
            (pattern.startsWith("!") ? excluded : included).addAll(expand(pattern.replaceFirst("^!", "")));
        }
        boolean onlyExcludes = patterns.stream().allMatch(pattern -> pattern.startsWith("!"));
        return project.members().stream()
                .filter(member -> (onlyExcludes || included.contains(member)) && !excluded.contains(member))
                .toList();
    }

    private Set<PackageFile> expand(String pattern) {
        String plain = pattern.replaceAll("^\\.{3}\\^?|\\^?\\.{3}$", "");
        List<PackageFile> matched = project.members().stream()
                .filter(member -> matches(plain, member))
                .toList();
        Set<PackageFile> all = new HashSet<>(pattern.contains("^") ? List.of() : matched);
        if (pattern.endsWith(RELATED)) {
            all.addAll(related(matched, (from, to) -> !from.groupsOf(to.name()).isEmpty()));
        }
        if (pattern.startsWith(RELATED)) {
            all.addAll(related(matched, (from, to) -> !to.groupsOf(from.name()).isEmpty()));
        }
        return all;
    }

    private List<PackageFile> related(List<PackageFile> start, BiPredicate<PackageFile, PackageFile> leadsTo) {
        List<PackageFile> reached = new ArrayList<>(start);
        for (int i = 0; i < reached.size(); i++) {
            for (PackageFile workspace : project.workspaces()) {
                if (!reached.contains(workspace) && leadsTo.test(reached.get(i), workspace)) {
                    reached.add(workspace);
                }
            }
        }
        return reached.subList(start.size(), reached.size());
    }

    private boolean matches(String pattern, PackageFile member) {
        if (pattern.matches("\\{[^,]*}")) {
            String folder = FilePaths.resolve(workingFolder, pattern.substring(1, pattern.length() - 1));
            return Disk.isWithin(folder, member.folder());
        } else if (pattern.startsWith(".")) {
            return Glob.compile(FilePaths.resolve(Glob.escape(workingFolder), pattern))
                    .matches(member.folder());
        } else if (pattern.equals("*") || pattern.equals("**")) {
            return !member.equals(project.root());
        }
        return Glob.compile(pattern).matches(member.name());
    }
}
