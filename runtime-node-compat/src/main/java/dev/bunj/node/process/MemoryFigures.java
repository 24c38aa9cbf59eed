package dev.bunj.node.process;

import dev.bunj.core.io.FileAccess;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How much memory the process has, and may have. */
final class MemoryFigures {
    private static final List<String> LIMIT_FILES =
            List.of("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes");

    private MemoryFigures() {}

    /** ArrayBuffers are ordinary objects on the JVM's heap, so nothing counts as external. */
    static Map<String, Long> usage(FileAccess files) {
        Runtime jvm = Runtime.getRuntime();
        Map<String, Long> usage = new LinkedHashMap<>();
        usage.put("rss", resident(files));
        usage.put("heapTotal", jvm.totalMemory());
        usage.put("heapUsed", jvm.totalMemory() - jvm.freeMemory());
        usage.put("external", 0L);
        usage.put("arrayBuffers", 0L);
        return usage;
    }

    static long available(FileAccess files) {
        long free = bytesIn(files, "/proc/meminfo", "MemAvailable");
        long limit = limit(files);
        return limit == 0 ? free : Math.clamp(limit - resident(files), 0, free);
    }

    /** The limit of the process's control group, or 0 if there is none. */
    static long limit(FileAccess files) {
        for (String file : LIMIT_FILES) {
            String limit = files.isFile(file) ? files.readText(file).strip() : "";
            if (limit.matches("\\d{1,15}")) {
                return Long.parseLong(limit);
            }
        }
        return 0;
    }

    private static long resident(FileAccess files) {
        return bytesIn(files, "/proc/self/status", "VmRSS");
    }

    private static long bytesIn(FileAccess files, String file, String field) {
        Matcher kilobytes = Pattern.compile(field + ":\\s*(\\d+)").matcher(files.readText(file));
        return kilobytes.find() ? Long.parseLong(kilobytes.group(1)) * 1024 : 0;
    }
}
