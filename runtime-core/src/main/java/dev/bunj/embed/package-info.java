/**
 * Runs JavaScript and TypeScript inside a Java program. Start at {@link dev.bunj.embed.Bunj}.
 *
 * <p>This package is bunj's whole Java API, and code written against it keeps working in later releases. Every other
 * {@code dev.bunj} package is internal.
 */
package dev.bunj.embed;
