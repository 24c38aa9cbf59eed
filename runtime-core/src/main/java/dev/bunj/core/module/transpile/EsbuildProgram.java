package dev.bunj.core.module.transpile;

import dev.bunj.core.Versions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Finds the esbuild executable. */
final class EsbuildProgram {
    private EsbuildProgram() {}

    /** The distribution's own, or else the one on the class path, unpacked into a private temporary folder. */
    static String locate() {
        String home = System.getProperty("bunj.home");
        return home != null ? home + "/lib/native/esbuild" : Unpacked.PATH;
    }

    private static final class Unpacked {
        static final String PATH = unpack();

        private static String unpack() {
            String resource = "/META-INF/resources/_static/linux-x64/" + Versions.ESBUILD + "/bin/esbuild";
            try (InputStream in = EsbuildProgram.class.getResourceAsStream(resource)) {
                Path folder = Files.createTempDirectory("bunj");
                Path program = folder.resolve("esbuild");
                folder.toFile().deleteOnExit();
                program.toFile().deleteOnExit();
                Files.copy(Objects.requireNonNull(in, "esbuild is not on the class path"), program);
                program.toFile().setExecutable(true);
                return program.toString();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
