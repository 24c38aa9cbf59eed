package dev.bunj.node.dns;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.loop.Handle;
import java.util.concurrent.atomic.AtomicReference;

/** Runs each query on a virtual thread, so that slow servers do not fill the pool for blocking work. */
record Queries(EventLoop loop) {
    /** The function gets a failure's code, or else undefined and the records. The result cancels the query. */
    Thread start(Exchange exchange, String host, String type, JsValue function) {
        Callback callback = loop.callback(function);
        AtomicReference<Thread> worker = new AtomicReference<>();
        Handle pending = loop.handles().open("DnsQuery", () -> worker.get().interrupt());
        worker.set(Thread.startVirtualThread(() -> {
            Object[] outcome = outcomeOf(exchange, host, type);
            loop.post(() -> {
                pending.release();
                callback.call(outcome);
            });
        }));
        return worker.get();
    }

    private static Object[] outcomeOf(Exchange exchange, String host, String type) {
        try {
            return new Object[] {null, Records.in(exchange.ask(Records.question(host, type)))};
        } catch (DnsFailure failure) {
            return new Object[] {failure.getMessage()};
        } catch (RuntimeException _) {
            return new Object[] {"EBADRESP"};
        }
    }
}
