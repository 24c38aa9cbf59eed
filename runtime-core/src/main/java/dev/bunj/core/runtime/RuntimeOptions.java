package dev.bunj.core.runtime;

import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.module.Workspace;
import java.util.List;
import java.util.Map;

/**
 * Everything that a runtime is handed. None of it needs the engine, so it can be prepared while the engine boots.
 *
 * @param execPath a program that starts bunj again
 * @param settings the values of flags that only facades read, by the flag's name without its dashes
 * @param ownsProcess whether signals and the process's identity are this runtime's to change
 */
public record RuntimeOptions(
        Workspace workspace,
        StandardStreams streams,
        String execPath,
        List<String> argv,
        List<String> execArgv,
        List<String> preloads,
        Map<String, Object> settings,
        boolean ownsProcess) {}
