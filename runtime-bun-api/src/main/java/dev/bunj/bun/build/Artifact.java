package dev.bunj.bun.build;

/**
 * A file that a build has made.
 *
 * @param path absolute
 * @param name its path from the output folder, starting with "./"
 * @param kind entry-point, chunk, asset or sourcemap
 */
@SuppressWarnings("ArrayRecordComponent") // Artifacts are never compared.
public record Artifact(String path, String name, String kind, String loader, String hash, byte[] contents) {}
