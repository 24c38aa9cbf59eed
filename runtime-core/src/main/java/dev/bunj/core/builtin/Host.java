package dev.bunj.core.builtin;

import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;

/** The Java half of a built-in. It needs a public constructor without parameters, and is made on first use. */
public interface Host {
    void export(HostExports exports, ScriptRuntime runtime);
}
