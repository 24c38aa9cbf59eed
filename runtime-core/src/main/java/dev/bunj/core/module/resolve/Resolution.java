package dev.bunj.core.module.resolve;

/**
 * Where a specifier leads.
 *
 * @param path an absolute path, or the full name of a built-in module
 * @param query what followed the file's name, with its question mark, or empty
 */
public record Resolution(String path, String query) {
    public boolean isBuiltin() {
        return !path.startsWith("/");
    }
}
