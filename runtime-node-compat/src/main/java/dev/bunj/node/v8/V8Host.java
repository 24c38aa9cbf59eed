package dev.bunj.node.v8;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Map;

/** The JVM's heap, which is where JavaScript's objects live. */
public final class V8Host implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        Runtime jvm = Runtime.getRuntime();
        exports.function("heap", _ -> usage(jvm.totalMemory(), jvm.totalMemory() - jvm.freeMemory()));
        exports.function("heapLimit", _ -> (double) jvm.maxMemory());
        exports.function("generation", args -> generation(args.bool(0)));
    }

    private static Map<String, Double> generation(boolean old) {
        long size = 0;
        long used = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            boolean isOld = pool.getName().contains("Tenured") || pool.getName().contains("Old");
            if (pool.getType() == MemoryType.HEAP && isOld == old) {
                MemoryUsage usage = pool.getUsage();
                size += usage.getCommitted();
                used += usage.getUsed();
            }
        }
        return usage(size, used);
    }

    private static Map<String, Double> usage(long size, long used) {
        return Map.of("size", (double) size, "used", (double) used);
    }
}
