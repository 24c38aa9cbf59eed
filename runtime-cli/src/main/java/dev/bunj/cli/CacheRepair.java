package dev.bunj.cli;

import dev.bunj.core.io.Environment;
import dev.bunj.core.posix.Spawner;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.posix.SystemError;
import java.util.ArrayList;
import java.util.List;

/** Has the AOT cache made again if the JVM refused it, as it does once a copy has changed the jars' times. */
final class CacheRepair {
    private CacheRepair() {}

    static void startIfNeeded(Environment environment) {
        // The launcher names the folder, unless the user's own JVM options may be why the cache was refused.
        String folder = System.getProperty("bunj.remadeCaches");
        // A container would end before the training does, or forget it.
        if (folder == null || System.getProperty("java.vm.info").contains("sharing") || Syscall.GETPID.call() == 1) {
            return;
        }
        String script = Distribution.script("remake-cache");
        List<String> variables = new ArrayList<>(List.of("PATH=/usr/bin:/bin"));
        if (environment.nonEmpty("TMPDIR") != null) {
            variables.add("TMPDIR=" + environment.get("TMPDIR"));
        }
        try (Spawner spawner = new Spawner()) {
            spawner.withholdFrom(3);
            spawner.start(script, List.of(script, folder), variables).waitForEnd();
        } catch (SystemError _) {
            // Without a cache bunj only starts more slowly.
        }
    }
}
