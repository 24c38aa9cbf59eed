package dev.bunj.cli.install.config;

import dev.bunj.core.io.Environment;

/**
 * How requests are made.
 *
 * @param environment for proxies and extra certificate authorities
 * @param authorities PEM text that replaces the default authorities, or null
 */
public record NetworkSettings(
        Environment environment,
        boolean isOffline,
        int concurrency,
        int retries,
        int backoffMillis,
        String httpProxy,
        String httpsProxy,
        String proxyExemptions,
        String authorities,
        boolean usesSystemAuthorities,
        boolean verifiesPeers) {}
