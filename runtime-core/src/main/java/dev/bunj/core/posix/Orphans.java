package dev.bunj.core.posix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Reaps the children that no thread of this process started. */
public final class Orphans {
    private Orphans() {}

    /**
     * The kernel gives such a child to the first thread, which in a JVM starts nothing itself. So a child that some
     * runtime waits for is never among them.
     */
    public static void reap() {
        long pid = Syscall.GETPID.call();
        String children;
        try (InputStream in = new FileInputStream("/proc/" + pid + "/task/" + pid + "/children")) {
            children = new String(in.readAllBytes(), UTF_8);
        } catch (IOException _) {
            // A kernel without this file leaves them for the end of the process.
            return;
        }
        for (String child : children.split(" ", -1)) {
            if (!child.isBlank()) {
                new ChildProcess(Integer.parseInt(child.strip())).ending();
            }
        }
    }
}
