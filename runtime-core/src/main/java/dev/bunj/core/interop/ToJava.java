package dev.bunj.core.interop;

import dev.bunj.core.engine.Introspection;
import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.embed.ScriptObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Makes a JavaScript value into the Java type that is asked for. Data is copied, and behaviour is referred to. */
final class ToJava {
    private static final int DEEPEST = 500;

    private final Bridge bridge;
    private int depth;

    ToJava(Bridge bridge) {
        this.bridge = bridge;
    }

    Object convert(JsValue value, Type wanted) {
        Class<?> type = erase(wanted);
        if (type == void.class || type == Void.class) {
            return null;
        } else if (type == Optional.class && !(Mirrors.targetOf(value) instanceof Optional)) {
            return Optional.ofNullable(convert(value, argument(wanted, 0)));
        } else if (Fit.cost(value, type) == Fit.NONE) {
            throw ScriptError.type(
                    "ERR_INVALID_ARG_TYPE",
                    "Expected a Java " + type.getSimpleName() + ". Received " + Fit.describe(value));
        } else if (value.isNullish()) {
            return null;
        } else if (!value.isObject()) {
            return fromPrimitive(value, Fit.boxed(type));
        }
        Object target = Mirrors.targetOf(value);
        if (Fit.boxed(type).isInstance(target)) {
            return target;
        }
        try {
            if (++depth > DEEPEST) {
                throw ScriptError.type(
                        "ERR_INVALID_ARG_VALUE",
                        "Cannot copy a value to Java: it contains itself, or is nested too deeply");
            }
            return type == ScriptObject.class ? new ScriptReference(bridge, value) : fromObject(value, wanted, type);
        } finally {
            depth--;
        }
    }

    static Object constantNamed(Class<?> enumType, String name) {
        return Stream.of(enumType.getEnumConstants())
                .filter(constant -> ((Enum<?>) constant).name().equals(name))
                .findAny()
                .orElse(null);
    }

    static Type argument(Type type, int index) {
        return type instanceof ParameterizedType generic ? generic.getActualTypeArguments()[index] : Object.class;
    }

    private static Class<?> erase(Type type) {
        return switch (type) {
            case Class<?> plain -> plain;
            case ParameterizedType generic -> erase(generic.getRawType());
            case GenericArrayType array ->
                erase(array.getGenericComponentType()).arrayType();
            case TypeVariable<?> variable -> erase(variable.getBounds()[0]);
            case WildcardType wildcard -> erase(wildcard.getUpperBounds()[0]);
            default -> Object.class;
        };
    }

    private static Object fromPrimitive(JsValue value, Class<?> type) {
        if (value.isBoolean()) {
            return value.asBoolean();
        } else if (value.isNumber()) {
            return fromNumber(value.asDouble(), type);
        }
        String text = value.asString();
        if (value.isBigInt()) {
            return type == Long.class
                    ? (Object) Long.valueOf(text)
                    : type == BigDecimal.class ? new BigDecimal(text) : new BigInteger(text);
        }
        return type == Character.class ? (Object) text.charAt(0) : type.isEnum() ? constantNamed(type, text) : text;
    }

    private static Object fromNumber(double number, Class<?> type) {
        return switch (type.getSimpleName()) {
            case "Integer" -> (Object) (int) number;
            case "Long" -> (Object) (long) number;
            case "Double" -> (Object) number;
            case "Float" -> (Object) (float) number;
            case "Short" -> (Object) (short) number;
            case "Byte" -> (Object) (byte) number;
            case "BigInteger" -> new BigDecimal(number).toBigInteger();
            case "BigDecimal" ->
                number == (long) number ? BigDecimal.valueOf((long) number) : BigDecimal.valueOf(number);
            default -> narrowest(number);
        };
    }

    private static Object narrowest(double number) {
        if (Double.compare(number, (int) number) == 0) {
            return (int) number;
        } else if (Math.abs(number) <= ToScript.LARGEST_EXACT && Double.compare(number, (double) (long) number) == 0) {
            return (long) number;
        }
        return number;
    }

    private Object fromObject(JsValue value, Type wanted, Class<?> type) {
        if (value.isBytes()) {
            return type == ByteBuffer.class ? value.asBytes() : value.copyBytes();
        }
        return switch (Introspection.kindOf(value)) {
            case "Array" -> fromElements(value.elements(), wanted, type);
            case "Set" -> fromElements(bridge.shape("listOf", value).elements(), wanted, Set.class);
            case "Map" -> fromEntries(bridge.shape("listOf", value), wanted);
            case "Date" -> fromDate(value, type);
            case "Promise" -> bridge.inbox().follow(value, result -> convert(result, argument(wanted, 0)));
            case "Error" -> bridge.failures().toJava(new JsException(value));
            default -> {
                if (type == Map.class
                        || (type == Object.class
                                && bridge.shape("isPlain", value).asBoolean())) {
                    yield fromEntries(bridge.shape("entriesOf", value), wanted);
                } else if (type.isRecord()) {
                    yield toRecord(value, type);
                }
                ScriptReference reference = new ScriptReference(bridge, value);
                yield type == Object.class ? reference : reference.as(type);
            }
        };
    }

    private static Object fromDate(JsValue date, Class<?> type) {
        double millis = date.get("getTime").callOn(date).asDouble();
        if (Double.isNaN(millis)) {
            throw ScriptError.range("ERR_OUT_OF_RANGE", "An invalid Date has no Java equivalent");
        }
        Instant instant = Instant.ofEpochMilli((long) millis);
        return type == Date.class ? Date.from(instant) : instant;
    }

    private Object fromElements(List<JsValue> elements, Type wanted, Class<?> type) {
        if (type.isArray()) {
            Object array = Array.newInstance(type.componentType(), elements.size());
            for (int i = 0; i < elements.size(); i++) {
                Array.set(array, i, convert(elements.get(i), type.componentType()));
            }
            return array;
        }
        Collection<Object> copy = type == Set.class ? new LinkedHashSet<>() : new ArrayList<>();
        elements.forEach(element -> copy.add(convert(element, argument(wanted, 0))));
        return copy;
    }

    private Map<Object, Object> fromEntries(JsValue entries, Type wanted) {
        Map<Object, Object> copy = new LinkedHashMap<>();
        for (JsValue entry : entries.elements()) {
            copy.put(convert(entry.get(0), argument(wanted, 0)), convert(entry.get(1), argument(wanted, 1)));
        }
        return copy;
    }

    private Object toRecord(JsValue object, Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            try {
                values[i] = convert(object.get(components[i].getName()), components[i].getGenericType());
            } catch (ScriptError unfit) {
                throw depth >= DEEPEST / 2
                        ? unfit
                        : ScriptError.type(
                                unfit.code(),
                                type.getSimpleName() + "." + components[i].getName() + ": " + unfit.getMessage());
            }
        }
        try {
            Constructor<?> canonical = type.getDeclaredConstructor(
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            canonical.trySetAccessible();
            return canonical.newInstance(values);
        } catch (ReflectiveOperationException refused) {
            throw new JsException(bridge.failures().toScript(refused));
        }
    }
}
