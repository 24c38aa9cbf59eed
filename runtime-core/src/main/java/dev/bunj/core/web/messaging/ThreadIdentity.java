package dev.bunj.core.web.messaging;

import dev.bunj.core.runtime.ScriptRuntime;

/** A runtime's place in its family. The main thread's id is 0. */
record ThreadIdentity(Family family, int id) {
    static ThreadIdentity of(ScriptRuntime runtime) {
        return runtime.service(ThreadIdentity.class, _ -> new ThreadIdentity(new Family(), 0));
    }
}
