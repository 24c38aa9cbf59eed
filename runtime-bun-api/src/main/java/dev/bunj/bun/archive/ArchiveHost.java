package dev.bunj.bun.archive;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.loop.BackgroundWork;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

public final class ArchiveHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        BackgroundWork background = runtime.loop().background();
        exports.function("pack", args -> {
            Map<String, byte[]> files = new LinkedHashMap<>();
            args.get(0)
                    .elements()
                    .forEach(file ->
                            files.put(file.get(0).asString(), file.get(1).copyBytes()));
            return TarArchive.pack(files);
        });
        exports.function("list", args -> {
            byte[] archive = args.get(0).copyBytes();
            List<String> globs = args.get(1).asStrings();
            return background.promise(() -> list(archive, globs));
        });
        exports.function("extract", args -> {
            byte[] archive = args.get(0).copyBytes();
            List<String> globs = args.get(1).asStrings();
            String folder = args.string(2);
            return background.promise(() -> {
                Extraction extraction = new Extraction(runtime.files(), folder);
                TarArchive.read(archive, globs, extraction);
                return extraction.count();
            });
        });
    }

    private static List<Object> list(byte[] archive, List<String> globs) {
        List<Object> files = new ArrayList<>();
        TarArchive.read(archive, globs, (entry, content) -> {
            if (TarArchive.isRegularFile(entry)) {
                files.add(List.of(
                        entry.getName(),
                        content.readAllBytes(),
                        entry.getLastModifiedTime().toMillis()));
            }
        });
        return files;
    }
}
