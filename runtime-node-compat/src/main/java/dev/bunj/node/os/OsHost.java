package dev.bunj.node.os;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.posix.Credentials;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.Machine;
import dev.bunj.core.posix.Signal;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.posix.SystemError;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Facts about the machine. */
public final class OsHost implements Host {
    /** The kernel reports a priority as this minus the nice value, to keep it positive. */
    private static final int PRIORITY_BASE = 20;

    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("names", _ -> Machine.names());
        exports.function("processorCount", _ -> Runtime.getRuntime().availableProcessors());
        exports.function("kernelFile", args -> kernelFile(args.string(0)));
        exports.function("user", _ -> {
            Credentials.User user = Credentials.currentUser();
            return user == null ? null : List.of(user.uid(), user.gid(), user.name(), user.home(), user.shell());
        });
        exports.function(
                "addresses",
                _ -> Machine.addresses().stream().map(OsHost::describe).toList());
        exports.function("priority", args -> {
            long result = Syscall.GETPRIORITY.call(0, process(args));
            return result < 0 ? List.of(result) : List.of(0, PRIORITY_BASE - result);
        });
        exports.function("setPriority", args -> Syscall.SETPRIORITY.call(0, process(args), args.int32(1)));
        exports.function(
                "errors",
                _ -> Arrays.stream(Errno.values())
                        .filter(errno -> errno != Errno.UNKNOWN)
                        .map(errno -> List.of(errno.name(), errno.number(), errno.description()))
                        .toList());
        exports.function(
                "signals",
                _ -> Arrays.stream(Signal.values())
                        .map(signal -> List.of(signal.name(), signal.number()))
                        .toList());
    }

    /** Linux keeps a priority for each thread. The runtime's own is the one that its children inherit. */
    private static long process(Arguments args) {
        return args.int32(0) == Syscall.GETPID.call() ? 0 : args.int32(0);
    }

    /** Empty where a sandbox hides the file. */
    private static String kernelFile(String path) {
        try {
            return new String(FileAccess.in("/").readBytes(path), UTF_8);
        } catch (SystemError _) {
            return "";
        }
    }

    private static Map<String, Object> describe(Machine.Address address) {
        return Map.of(
                "name", address.name(),
                "bytes", address.bytes().array(),
                "mask",
                        address.mask() == null
                                ? JsValue.UNDEFINED
                                : address.mask().array(),
                "scope", address.scope(),
                "internal", address.loopback());
    }
}
