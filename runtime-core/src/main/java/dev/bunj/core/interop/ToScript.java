package dev.bunj.core.interop;

import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsPromise;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.loop.Handle;
import dev.bunj.embed.ScriptObject;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Makes a Java value into a JavaScript one. */
final class ToScript {
    static final long LARGEST_EXACT = (1L << 53) - 1;

    private final Bridge bridge;

    ToScript(Bridge bridge) {
        this.bridge = bridge;
    }

    /** For what a Java method gives: a collection or record stays the Java object, so that a change reaches it. */
    JsValue refer(Object value) {
        return convert(value, this::refer);
    }

    /** For what an embedder passes: collections, maps and records become plain data. */
    JsValue copy(Object value) {
        return switch (value) {
            case Collection<?> elements ->
                JsValue.of(elements.stream().map(this::copy).toList());
            case Map<?, ?> map -> {
                JsValue object = JsValue.newObject();
                map.forEach((key, entry) -> object.put(String.valueOf(key), copy(entry)));
                yield object;
            }
            case ScriptObject _ -> refer(value);
            case Record record -> copyRecord(record);
            case Optional<?> optional -> copy(optional.orElse(null));
            case Enum<?> constant -> JsValue.of(constant.name());
            case Instant instant -> bridge.shape("createDate", instant.toEpochMilli());
            case null, default -> convert(value, this::copy);
        };
    }

    private JsValue convert(Object value, Function<Object, JsValue> inner) {
        return switch (value) {
            case null -> JsValue.NULL;
            case String _, Boolean _, Integer _, Double _, Float _, Short _, Byte _, BigInteger _ -> JsValue.of(value);
            case Long number ->
                JsValue.of(number >= -LARGEST_EXACT && number <= LARGEST_EXACT ? number : BigInteger.valueOf(number));
            case Character letter -> JsValue.of(letter.toString());
            case byte[] bytes -> JsValue.of(bytes.clone());
            case Class<?> type -> bridge.mirrors().classFor(type);
            case CompletionStage<?> stage -> promiseOf(stage, inner);
            case Throwable failure -> bridge.failures().toScript(failure);
            default -> convertObject(value, inner);
        };
    }

    private JsValue convertObject(Object value, Function<Object, JsValue> inner) {
        if (value.getClass().isArray()) {
            return JsValue.of(IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> inner.apply(Array.get(value, i)))
                    .toList());
        }
        JsValue own = ScriptReference.valueIn(bridge, value);
        return own != null ? own : bridge.mirrors().objectFor(value);
    }

    private JsValue copyRecord(Record record) {
        JsValue object = JsValue.newObject();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            Method accessor = component.getAccessor();
            accessor.trySetAccessible();
            try {
                object.put(component.getName(), copy(accessor.invoke(record)));
            } catch (ReflectiveOperationException refused) {
                throw new JsException(bridge.failures().toScript(refused));
            }
        }
        return object;
    }

    /** The loop stays alive until the stage is done. */
    private JsValue promiseOf(CompletionStage<?> stage, Function<Object, JsValue> inner) {
        EventLoop loop = bridge.runtime().loop();
        JsPromise promise = new JsPromise();
        Handle pending = loop.handles().open("JavaFuture", () -> {});
        var _ = stage.whenComplete((result, failure) -> loop.post(() -> {
            pending.release();
            try {
                if (failure == null) {
                    promise.resolve(inner.apply(result));
                } else {
                    promise.reject(bridge.failures().toScript(failure));
                }
            } catch (RuntimeException | StackOverflowError unconvertible) {
                promise.reject(unconvertible);
            }
        }));
        return promise.value();
    }
}
