package dev.bunj.core.module.resolve;

import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.FilePaths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A tsconfig.json, merged with those that it extends.
 *
 * @param baseUrl an absolute path, or null
 * @param pathsFolder the folder of the file that set {@code paths}
 */
public record TsConfig(Fields compilerOptions, String baseUrl, String pathsFolder) {
    static final TsConfig NONE = new TsConfig(Fields.of(null), null, null);

    static TsConfig of(String folder, Fields compilerOptions) {
        String baseUrl = compilerOptions.text("baseUrl");
        return new TsConfig(
                compilerOptions,
                baseUrl == null ? null : FilePaths.resolve(folder, baseUrl),
                compilerOptions.get("paths") == null ? null : folder);
    }

    TsConfig over(TsConfig base) {
        Map<String, Object> merged = new HashMap<>(base.compilerOptions.values());
        merged.putAll(compilerOptions.values());
        return new TsConfig(
                new Fields(merged),
                baseUrl == null ? base.baseUrl : baseUrl,
                pathsFolder == null ? base.pathsFolder : pathsFolder);
    }

    /** Fills in {@code ${configDir}}, which names the folder of the outermost file. */
    TsConfig at(String folder) {
        String base = compilerOptions.text("baseUrl");
        Map<String, Object> options = new HashMap<>(compilerOptions.values());
        options.put("configDir", folder);
        boolean variable = base != null && base.startsWith("${configDir}");
        return new TsConfig(
                new Fields(options),
                variable ? FilePaths.resolve(folder, base.replace("${configDir}", folder)) : baseUrl,
                pathsFolder);
    }

    /** The absolute paths to try for a bare specifier, best first. */
    List<String> candidatesFor(String specifier) {
        List<String> candidates = new ArrayList<>();
        Fields paths = compilerOptions.object("paths");
        PatternMatch match = PatternMatch.best(paths.values().keySet(), specifier);
        if (match != null) {
            for (String target : paths.texts(match.key())) {
                if (!target.endsWith(".d.ts")) {
                    String filled = match.fill(target.replace("${configDir}", compilerOptions.text("configDir")));
                    candidates.add(FilePaths.resolve(baseUrl == null ? pathsFolder : baseUrl, filled));
                }
            }
        }
        if (baseUrl != null) {
            candidates.add(FilePaths.resolve(baseUrl, specifier));
        }
        return candidates;
    }
}
