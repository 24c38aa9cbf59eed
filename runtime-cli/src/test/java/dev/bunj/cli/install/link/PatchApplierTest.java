package dev.bunj.cli.install.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.io.FileAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatchApplierTest {
    @TempDir
    Path folder;

    @Test
    void changesAddsRenamesAndDeletesFiles() throws IOException {
        Files.writeString(folder.resolve("shifted"), "extra\none\n\n-- two\nlast");
        Files.writeString(folder.resolve("old"), "kept\n");
        Files.writeString(folder.resolve("gone"), "x\n");
        apply("""
                diff --git a/shifted b/shifted
                --- a/shifted
                +++ b/shifted
                @@ -1,4 +1,3 @@
                 one

                --- two
                -last
                \\ No newline at end of file
                +end
                diff --git a/bin/new b/bin/new
                new file mode 100755
                --- /dev/null
                +++ b/bin/new
                @@ -0,0 +1 @@
                +fresh
                diff --git a/old b/moved
                rename from old
                rename to moved
                diff --git a/gone b/gone
                deleted file mode 100644
                """);
        assertEquals("extra\none\n\nend\n", Files.readString(folder.resolve("shifted")));
        assertEquals("fresh\n", Files.readString(folder.resolve("bin/new")));
        assertTrue(Files.isExecutable(folder.resolve("bin/new")));
        assertEquals("kept\n", Files.readString(folder.resolve("moved")));
        assertFalse(Files.exists(folder.resolve("old")) || Files.exists(folder.resolve("gone")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--- a/file\n+++ b/file\n@@ -1 +1 @@\n-other\n+new\n",
                "--- /dev/null\n+++ b/../outside\n@@ -0,0 +1 @@\n+new\n",
                "--- a/file\n+++ b/file\n@@ -1,2 +1,2 @@\n text\n",
                "not a patch"
            })
    void refusesWhatDoesNotFit(String patch) throws IOException {
        Files.writeString(folder.resolve("file"), "text\n");
        assertThrows(InstallError.class, () -> apply(patch));
        assertEquals("text\n", Files.readString(folder.resolve("file")));
    }

    private void apply(String patch) {
        new PatchApplier(new Disk(FileAccess.in("/")), folder.toString(), "the patch").apply(patch);
    }
}
