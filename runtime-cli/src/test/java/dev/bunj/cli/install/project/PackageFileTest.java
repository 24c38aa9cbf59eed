package dev.bunj.cli.install.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.io.FileAccess;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackageFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void keepsTheByteOrderMarkAndLineEnds(String encoding) throws IOException {
        Charset charset = Charset.forName(encoding);
        Files.writeString(folder.resolve("package.json"), "\uFEFF{\r\n\t\"name\": \"é\"\r\n}", charset);
        PackageFile file = open();
        file.set(List.of("private"), true);
        file.save();
        assertEquals(
                "\uFEFF{\r\n\t\"name\": \"é\",\r\n\t\"private\": true\r\n}",
                Files.readString(folder.resolve("package.json"), charset));
    }

    @Test
    void refusesToRewriteALegacyCodePage() throws IOException {
        Files.writeString(folder.resolve("package.json"), "{\"author\": \"é\"}", ISO_8859_1);
        PackageFile file = open();
        assertThrows(InstallError.class, () -> file.set(List.of("private"), true));
    }

    private PackageFile open() {
        return new PackageFile(new Disk(FileAccess.in("/")), folder.toString());
    }
}
