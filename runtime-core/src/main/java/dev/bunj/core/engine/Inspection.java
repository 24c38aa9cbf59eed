package dev.bunj.core.engine;

import java.util.function.Consumer;

/**
 * How an engine offers itself to a debugger, over the Chrome DevTools protocol.
 *
 * @param address a loopback host and a port, as in {@code 127.0.0.1:9229}
 * @param path the secret part of the URL, or null for a random one
 * @param notices is given each line that the inspector has for the user
 */
public record Inspection(String address, String path, Start start, Consumer<String> notices) {
    public enum Start {
        AT_ONCE,
        ONCE_ATTACHED,
        PAUSED
    }
}
