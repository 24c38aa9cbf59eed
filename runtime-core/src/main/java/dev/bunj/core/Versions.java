package dev.bunj.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The versions that bunj has, and those that it answers to. */
public final class Versions {
    /** The Bun whose behaviour bunj follows. */
    public static final String BUN = "1.4.4";

    /** The Node that this Bun says it is. */
    public static final String NODE = "26.3.0";

    public static final String BUNJ;
    public static final String ESBUILD;
    public static final String GRAALVM;

    static {
        Properties built = new Properties();
        try (InputStream in = Versions.class.getResourceAsStream("versions.properties")) {
            built.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        BUNJ = built.getProperty("bunj");
        ESBUILD = built.getProperty("esbuild");
        GRAALVM = built.getProperty("graalvm");
    }

    private Versions() {}
}
