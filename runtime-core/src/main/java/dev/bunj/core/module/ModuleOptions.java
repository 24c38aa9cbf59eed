package dev.bunj.core.module;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How modules are found and transpiled.
 *
 * @param conditions export conditions beyond Bun's own
 * @param defines the JavaScript expression that replaces each global name
 * @param loaders the loader for an extension, with its dot
 * @param jsx compiler options, as tsconfig.json names them, that override those of any tsconfig.json
 * @param tsconfigOverride a file to use in place of the nearest tsconfig.json, or null
 */
public record ModuleOptions(
        List<String> conditions,
        Map<String, String> defines,
        Set<String> features,
        List<String> drops,
        Map<String, Loader> loaders,
        Map<String, Object> jsx,
        String tsconfigOverride,
        boolean preserveSymlinks) {
    public static final ModuleOptions DEFAULTS =
            new ModuleOptions(List.of(), Map.of(), Set.of(), List.of(), Map.of(), Map.of(), null, false);
}
