package dev.bunj.core.engine;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.js.nodes.promise.CreateResolvingFunctionNode;
import com.oracle.truffle.js.nodes.promise.PromiseReactionJobNode;
import com.oracle.truffle.js.runtime.JSAgent;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JobCallback;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.PromiseReactionRecord;
import com.oracle.truffle.js.runtime.objects.Undefined;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;

/**
 * Gives a realm its own queue of promise jobs. The engine has one queue and no hook, so this takes that queue's place
 * when a realm first asks, and sorts each job by the realm of the function that it will call.
 */
final class RealmJobs extends ArrayDeque<JSFunctionObject> {
    private static final long serialVersionUID = 1;

    private final transient Object reactionKey;
    private final transient Object thenKey;

    private RealmJobs() throws ReflectiveOperationException {
        reactionKey = field(PromiseReactionJobNode.class, "REACTION_KEY").get(null);
        thenKey = field(CreateResolvingFunctionNode.class, "THEN_KEY").get(null);
    }

    private record OwnQueue(Deque<JSFunctionObject> jobs) {}

    static void separate(JSRealm realm) {
        realm.setEmbedderData(new OwnQueue(new ArrayDeque<>()));
        try {
            Field queue = field(JSAgent.class, "promiseJobsQueue");
            Collection<?> waiting = (Collection<?>) queue.get(realm.getAgent());
            if (!(waiting instanceof RealmJobs)) {
                RealmJobs sorter = new RealmJobs();
                waiting.forEach(job -> sorter.addLast((JSFunctionObject) job));
                queue.set(realm.getAgent(), sorter);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The promise jobs do not fit this version of GraalJS", e);
        }
    }

    /** Does nothing for a realm that shares the engine's queue. */
    static void run(JSRealm realm) {
        try {
            while (realm.getEmbedderData() instanceof OwnQueue(Deque<JSFunctionObject> jobs) && !jobs.isEmpty()) {
                JSFunction.call(jobs.remove(), Undefined.instance, JSArguments.EMPTY_ARGUMENTS_ARRAY);
            }
        } catch (AbstractTruffleException e) {
            throw JsException.from(e);
        }
    }

    @Override
    public void push(JSFunctionObject job) {
        if (realmOf(job).getEmbedderData() instanceof OwnQueue(Deque<JSFunctionObject> jobs)) {
            jobs.add(job);
        } else {
            super.push(job);
        }
    }

    private JSRealm realmOf(JSFunctionObject job) {
        Object work = JSObjectUtil.getHiddenProperty(job, reactionKey) instanceof PromiseReactionRecord reaction
                ? reaction.getHandler()
                : JSObjectUtil.getHiddenProperty(job, thenKey);
        return work instanceof JobCallback call && call.callback() instanceof JSFunctionObject function
                ? function.getRealm()
                : job.getRealm();
    }

    private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
        Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
