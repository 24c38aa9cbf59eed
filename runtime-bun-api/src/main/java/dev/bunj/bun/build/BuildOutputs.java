package dev.bunj.bun.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import dev.bunj.core.io.FilePaths;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns esbuild's files into Bun's artifacts. Text is handled as Latin-1, which leaves every byte as it was. No edit
 * moves code within its line, so the source maps stay true.
 */
final class BuildOutputs {
    private static final Pattern HASH = Pattern.compile("(?<![A-Z2-7])[A-Z2-7]{8}(?![A-Z2-7])");
    private static final List<String> ORDER = List.of("entry-point", "chunk", "asset", "sourcemap");
    private static final String DYNAMIC_REQUIRE_HELPER = "Dynamic require of \"";

    private final BuildPlan plan;
    private final Fields metafile;
    private final Map<String, byte[]> contents = new HashMap<>();
    /** esbuild's hashes are in capitals, and Bun's are not. */
    private final Map<String, String> hashes = new HashMap<>();

    private final Set<String> importedPaths = new HashSet<>();
    private final List<Artifact> artifacts = new ArrayList<>();
    private final Map<String, Object> described = new LinkedHashMap<>();

    BuildOutputs(BuildPlan plan, Fields response) {
        this.plan = plan;
        metafile = Fields.of(Json.parse("metafile", response.text("metafile")));
        String chosenNames = metafile.object("inputs").values().keySet()
                + JsonText.of(plan.config.options().values());
        for (Object file : (List<?>) response.get("outputFiles")) {
            String path = Fields.of(file).text("path");
            contents.put(path, (byte[]) Fields.of(file).get("contents"));
            HASH.matcher(nameOf(path))
                    .results()
                    .map(match -> match.group())
                    .filter(hash -> !chosenNames.contains(hash))
                    .forEach(hash -> hashes.put(hash, hash.toLowerCase(Locale.ROOT)));
        }
        for (Object output : metafile.object("outputs").values().values()) {
            importsOf(Fields.of(output))
                    .forEach(link -> importedPaths.add(FilePaths.resolve(plan.folder, link.text("path"))));
        }
        metafile.object("outputs").values().forEach((relative, facts) -> {
            String path = FilePaths.resolve(plan.folder, relative);
            if (!path.endsWith(".map") || !contents.containsKey(path.substring(0, path.length() - ".map".length()))) {
                add(path, Fields.of(facts));
            }
        });
        artifacts.sort(Comparator.<Artifact>comparingInt(artifact -> ORDER.indexOf(artifact.kind()))
                .thenComparing(artifact -> artifact.loader().equals("file")));
    }

    List<Artifact> artifacts() {
        return artifacts;
    }

    String metafile() {
        Map<String, Object> whole = new LinkedHashMap<>(metafile.values());
        whole.put("outputs", described);
        return JsonText.of(whole);
    }

    private void add(String path, Fields facts) {
        String entry = facts.text("entryPoint");
        String source = entry == null ? "" : FilePaths.resolve(plan.folder, entry);
        boolean isStyle = path.endsWith(".css");
        boolean isScript = facts.get("exports") instanceof List<?> && !isCopy(path, facts);
        boolean isEntry = entry != null && (plan.entries.contains(source) || !importedPaths.contains(path));
        String kind = isEntry ? "entry-point" : isScript ? "chunk" : "asset";
        String loader = isStyle ? "css" : !isScript ? "file" : entry == null ? "js" : plan.loaderOf(source);
        byte[] bytes = isScript || isStyle ? finish(path, isScript) : contents.get(path);
        artifacts.add(artifact(path, kind, loader, bytes));
        describe(path, facts, bytes.length);
    }

    /** An asset has one input, which it holds whole. */
    private boolean isCopy(String path, Fields facts) {
        Map<String, Object> inputs = facts.object("inputs").values();
        return facts.get("entryPoint") == null
                && inputs.size() == 1
                && Fields.of(inputs.values().iterator().next()).get("bytesInOutput") instanceof Number size
                && size.intValue() == contents.get(path).length;
    }

    private static List<Fields> importsOf(Fields output) {
        return output.get("imports") instanceof List<?> imports
                ? imports.stream().map(Fields::of).toList()
                : List.of();
    }

    private byte[] finish(String path, boolean isScript) {
        String code = withFinalNames(new String(contents.get(path), ISO_8859_1));
        String prelude = isScript ? preludeOf(code) : "";
        int start = code.startsWith("#!") ? code.indexOf('\n') + 1 : 0;
        code = code.substring(0, start) + prelude + code.substring(start).replace(SourceRewriter.IS_MAIN, mainCheck());
        if (!contents.containsKey(path + ".map")) {
            return code.getBytes(ISO_8859_1);
        }
        String field = "\"mappings\": \"";
        String text = new String(contents.get(path + ".map"), ISO_8859_1);
        byte[] map = text.replace(
                        field, field + ";".repeat((int) prelude.lines().count()))
                .getBytes(ISO_8859_1);
        String mode = plan.config.sourceMaps();
        if (!mode.equals("inline")) {
            artifacts.add(artifact(path + ".map", "sourcemap", "file", map));
        }
        if (!mode.equals("external")) {
            String url = mode.equals("inline")
                    ? "data:application/json;base64," + Base64.getEncoder().encodeToString(map)
                    : linkTo(withFinalNames(path + ".map"));
            code += isScript ? "//# sourceMappingURL=" + url + "\n" : "/*# sourceMappingURL=" + url + " */\n";
        }
        return code.getBytes(ISO_8859_1);
    }

    private String linkTo(String path) {
        String prefix = plan.config.text("publicPath");
        String link = prefix == null
                ? FilePaths.name(FilePaths.toUrl(path))
                : prefix + (prefix.endsWith("/") ? "" : "/") + nameOf(path).substring(2);
        return new String(link.getBytes(UTF_8), ISO_8859_1);
    }

    private String mainCheck() {
        String check = plan.config.format().equals("esm")
                ? "import.meta.main"
                : plan.config.format().equals("cjs") ? "(require.main===module)" : "true";
        return check + " ".repeat(SourceRewriter.IS_MAIN.length() - check.length());
    }

    /** An ES module has no {@code require} for what the bundle leaves out. */
    private String preludeOf(String code) {
        String target = plan.config.target();
        if (!plan.config.format().equals("esm") || target.equals("browser") || plan.config.isOff("bundle")) {
            return "";
        }
        // Bun reads a file that has this mark as Latin-1.
        String mark = target.equals("bun") && code.chars().allMatch(unit -> unit < 0x80) ? "// @bun\n" : "";
        if (!code.contains(DYNAMIC_REQUIRE_HELPER)) {
            return mark;
        }
        return target.equals("bun") ? mark + "var require = import.meta.require;\n" : """
                import { createRequire as __bunj_createRequire } from "node:module";
                var require = __bunj_createRequire(import.meta.url);
                """;
    }

    private String withFinalNames(String text) {
        String plain = text.replace(BuildPlan.NO_EXTENSION, "");
        return hashes.isEmpty()
                ? plain
                : HASH.matcher(plain).replaceAll(match -> hashes.getOrDefault(match.group(), match.group()));
    }

    private String nameOf(String path) {
        String folder = plan.outputFolder;
        StringBuilder up = new StringBuilder();
        while (!path.startsWith(FilePaths.child(folder, ""))) {
            folder = FilePaths.parent(folder);
            up.append("../");
        }
        return "./" + up + path.substring(FilePaths.child(folder, "").length());
    }

    private Artifact artifact(String path, String kind, String loader, byte[] bytes) {
        Matcher named = HASH.matcher(FilePaths.name(path));
        String hash = named.find() && hashes.containsKey(named.group())
                ? hashes.get(named.group())
                : new BigInteger(1, HashAlgorithm.named("sha256").digest(bytes))
                        .toString(32)
                        .substring(1, 9);
        return new Artifact(withFinalNames(path), withFinalNames(nameOf(path)), kind, loader, hash, bytes);
    }

    /** Bun's metafile names an output from the output folder. */
    private void describe(String path, Fields facts, int size) {
        Map<String, Object> output = new LinkedHashMap<>(facts.values());
        output.put("bytes", size);
        output.computeIfPresent("cssBundle", (_, relative) -> outputName((String) relative));
        for (Fields imported : importsOf(facts)) {
            if (!Objects.equals(imported.get("external"), true)) {
                imported.values().put("path", outputName(imported.text("path")));
            }
        }
        described.put(withFinalNames(nameOf(path)), output);
    }

    private String outputName(String relative) {
        return withFinalNames(nameOf(FilePaths.resolve(plan.folder, relative)));
    }
}
