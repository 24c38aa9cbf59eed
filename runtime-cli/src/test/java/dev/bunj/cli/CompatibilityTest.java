package dev.bunj.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the tables of docs/compatibility.md against the runtime, and against what Bun has. */
class CompatibilityTest {
    private static final String PROBE = """
            import { builtinModules } from "node:module";
            const names = new Set([...Bun.argv.slice(2), ...Object.getOwnPropertyNames(Bun).map(name => "Bun." + name)]);
            for (const name of builtinModules) names.add(name.replace("node:", ""));
            function isBuilt(name) {
              if (name === "Bun.generateHeapSnapshot") return Bun.generateHeapSnapshot() !== undefined;
              if (name.startsWith("Bun.")) return Bun[name.slice(4)] !== undefined;
              return require(/^(test|sqlite)$/.test(name) ? "node:" + name : name) !== undefined;
            }
            for (const name of names) {
              try {
                console.log(name, isBuilt(name));
              } catch (error) {
                console.log(name, /not implemented|Cannot find/.test(error.message) ? false : error.message);
              }
            }
            """;

    @Test
    void everyMemberAndModuleIsListedAsItIs(@TempDir Path folder) throws Exception {
        Map<String, String> documented = readTables();
        List<String> command = new ArrayList<>(List.of("probe.js"));
        command.addAll(documented.keySet());
        Files.readAllLines(Launch.CHECKOUT.resolve("runtime-cli/src/test/resources/bun-surface.txt")).stream()
                .filter(line -> !line.startsWith("#"))
                .forEach(command::add);
        Files.writeString(folder.resolve("probe.js"), PROBE);
        Launch.Result result = Launch.bunj(folder, command.toArray(String[]::new));
        assertEquals(0, result.exitCode(), result.errors());

        Set<String> found = new TreeSet<>(result.output().lines().toList());
        documented.forEach(
                (name, isBuilt) -> assertTrue(found.remove(name + " " + isBuilt), name + " is not as documented"));
        assertEquals(Set.of(), found, "These are not documented");
    }

    @Test
    void aNativeAddonIsRefusedClearly(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("addon.node"), "\177ELF");
        Launch.Result result = Launch.bunj(folder, "-e", """
                try { require("./addon"); } catch (error) { console.log(error.code); }
                await import("./addon.node");
                """);
        assertEquals("ERR_DLOPEN_FAILED\n", result.output());
        assertTrue(result.errors().contains("<cwd>/addon.node: native addons are not implemented"), result.errors());
    }

    /** For each name, whether it is built, as the probe prints that. */
    private static Map<String, String> readTables() throws IOException {
        Map<String, String> names = new TreeMap<>();
        String prefix = "";
        for (String line : Files.readAllLines(Launch.CHECKOUT.resolve("docs/compatibility.md"))) {
            prefix = line.startsWith("#") ? line.equals("## Members of `Bun`") ? "Bun." : "" : prefix;
            Matcher row = Pattern.compile("\\| (`.*?`) \\| (Full|Partial|Missing) \\|(.*)\\|")
                    .matcher(line);
            if (row.matches()) {
                assertFalse(row.group(2).equals("Partial") && row.group(3).isBlank(), "No limits are given: " + line);
                for (String name : row.group(1).replace("`", "").split(", ", -1)) {
                    assertNull(
                            names.put(
                                    prefix + name, String.valueOf(!row.group(2).equals("Missing"))),
                            name + " is listed twice");
                }
            }
        }
        return names;
    }
}
