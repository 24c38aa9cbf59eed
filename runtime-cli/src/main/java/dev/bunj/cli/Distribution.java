package dev.bunj.cli;

/** The places in the distribution that this process runs from. */
public final class Distribution {
    private Distribution() {}

    public static String launcher() {
        return home() + "/bin/bunj";
    }

    /** A folder in which {@code command} is a link to the launcher. */
    public static String shimFolder(String command) {
        return home() + "/lib/shims/" + command;
    }

    static String script(String name) {
        return home() + "/lib/" + name;
    }

    static String securityProperties() {
        return home() + "/lib/java.security";
    }

    private static String home() {
        return System.getProperty("bunj.home");
    }
}
