package dev.bunj.core.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Compiled facades. The distribution keeps them as plain files, so that editing one leaves the AOT cache valid. */
final class FacadeFiles {
    private FacadeFiles() {}

    /** Null if there is no such file. */
    static String find(String name) {
        String home = System.getProperty("bunj.home");
        try (InputStream in = home == null
                ? FacadeFiles.class.getResourceAsStream("/META-INF/bunj/" + name)
                : new FileInputStream(home + "/lib/facades/" + name)) {
            return in == null ? null : new String(in.readAllBytes(), UTF_8);
        } catch (FileNotFoundException _) {
            return null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
