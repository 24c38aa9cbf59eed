package dev.bunj.core.web.messaging;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.Parcel;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.List;

/** Message ports, broadcast channels and workers. */
public final class MessagingHost implements Host {
    private ScriptRuntime runtime;
    private Family family;

    @Override
    public void export(HostExports exports, ScriptRuntime owner) {
        runtime = owner;
        family = ThreadIdentity.of(runtime).family();
        exports.value("threadId", ThreadIdentity.of(runtime).id());
        exports.function("createPair", _ -> Mailbox.pair());
        exports.function("join", args -> family.join(args.string(0)));
        exports.function("own", args -> {
            Mailbox mailbox = mailbox(args);
            Handle handle = runtime.loop().handles().open("MessagePort", () -> close(mailbox));
            handle.setReferenced(false);
            return handle;
        });
        exports.action("listen", args -> listen(mailbox(args), args.get(1)));
        exports.action("send", args -> send(mailbox(args), new Parcel(args.get(1))));
        exports.function("receive", args -> {
            Parcel message = mailbox(args).take();
            return message == null ? null : message.open(mailbox(args).peer() == null);
        });
        exports.function("isFinished", args -> mailbox(args).isFinished());
        exports.action("close", args -> close(mailbox(args)));
        exports.action("reference", args -> args.host(0, Handle.class).setReferenced(args.bool(1)));
        exports.action("release", args -> args.host(0, Handle.class).release());
        exports.function("inbox", _ -> family.inboxOf(ThreadIdentity.of(runtime).id()));
        exports.action(
                "sendToThread",
                args -> family.sendToThread(args.int32(0), new Parcel(args.get(1)), args.host(2, Mailbox.class)));
        exports.function("cpuTimes", args -> args.host(0, WorkerThread.class).cpuTimes());
        exports.function("startWorker", args -> {
            ThreadIdentity identity = new ThreadIdentity(family, family.addThread());
            WorkerThread worker =
                    new WorkerThread(identity, WorkerPlan.read(runtime, args.get(0)), new Parcel(args.get(1)));
            Handle handle = worker.start(runtime.loop(), runtime.loop().callback(args.get(2)));
            return List.of(worker, handle, identity.id());
        });
        exports.action(
                "terminateWorker", args -> args.host(0, WorkerThread.class).terminate());
    }

    private static Mailbox mailbox(Arguments args) {
        return args.host(0, Mailbox.class);
    }

    private void listen(Mailbox mailbox, JsValue listener) {
        EventLoop loop = runtime.loop();
        Callback callback = loop.callback(listener);
        mailbox.listen(listener.isNullish() ? null : () -> loop.post(callback::call));
    }

    private void send(Mailbox sender, Parcel message) {
        if (sender.peer() == null) {
            family.broadcast(sender, message);
        } else {
            sender.peer().put(message);
        }
    }

    private void close(Mailbox mailbox) {
        family.leave(mailbox);
        mailbox.close();
    }
}
