package dev.bunj.core.loop;

import dev.bunj.core.engine.AsyncFrame;
import dev.bunj.core.engine.JsValue;

/** A JavaScript function that Java calls later, in the AsyncLocalStorage frame in which it was handed over. */
public final class Callback {
    private final EventLoop loop;
    private final JsValue function;
    private final AsyncFrame frame;

    Callback(EventLoop loop, JsValue function, AsyncFrame frame) {
        this.loop = loop;
        this.function = function;
        this.frame = frame;
    }

    /** Runs it as a task. Only on the runtime's thread: other threads {@link EventLoop#post} first. */
    public void call(Object... arguments) {
        loop.runTask(() -> loop.callIn(frame, function, arguments));
    }
}
