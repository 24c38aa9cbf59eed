package dev.bunj.core.interop;

import dev.bunj.core.engine.Introspection;
import dev.bunj.core.engine.JsValue;
import dev.bunj.embed.ScriptException;
import dev.bunj.embed.ScriptObject;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** How well a JavaScript value fits a Java type. A lower cost is a better fit. */
final class Fit {
    static final int NONE = -1;

    /** For a supertype of what the value would become anyway, such as {@code Object}. */
    private static final int LOOSE = 20;

    private static final List<Class<?>> FOR_WHOLE_NUMBERS = List.of(
            Integer.class,
            Long.class,
            Double.class,
            Float.class,
            Short.class,
            Byte.class,
            BigInteger.class,
            BigDecimal.class);
    private static final List<Class<?>> FOR_FRACTIONS = List.of(Double.class, Float.class, BigDecimal.class);

    private Fit() {}

    static int cost(JsValue value, Class<?> type) {
        if (value.isNullish()) {
            return type.isPrimitive() ? NONE : 1;
        }
        Object target = Mirrors.targetOf(value);
        if (target != null && boxed(type).isInstance(target)) {
            return type == Object.class ? LOOSE : 0;
        } else if (!value.isObject()) {
            int cost = ofPrimitive(value, boxed(type));
            // As in Java, list.remove(int) comes before list.remove(Integer).
            return cost == NONE || type.isPrimitive() ? cost : cost + 1;
        } else if (type == ScriptObject.class) {
            return 0;
        } else if (target != null && !value.isFunction()) {
            return NONE;
        }
        return type == Object.class ? LOOSE : ofObject(value, type);
    }

    static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    static String describe(JsValue value) {
        Object target = Mirrors.targetOf(value);
        if (target != null) {
            return target.getClass().getSimpleName();
        } else if (value.isObject()) {
            return Introspection.kindOf(value);
        } else if (value.isString()) {
            return "string";
        }
        return value.isBigInt()
                ? value.asString() + "n"
                : value.isNullish() || value.isNumber() || value.isBoolean() ? value.asString() : "symbol";
    }

    private static int ofPrimitive(JsValue value, Class<?> type) {
        if (value.isBoolean()) {
            return natural(Boolean.class, type);
        } else if (value.isString()) {
            return ofString(value.asString(), type);
        } else if (value.isBigInt()) {
            return type == Long.class && new BigInteger(value.asString()).bitLength() < Long.SIZE
                    ? 0
                    : type == BigDecimal.class ? 2 : natural(BigInteger.class, type);
        }
        return value.isNumber() ? ofNumber(value.asDouble(), type) : NONE;
    }

    private static int ofString(String text, Class<?> type) {
        if (type == Character.class) {
            return text.length() == 1 ? 4 : NONE;
        } else if (type.isEnum()) {
            return ToJava.constantNamed(type, text) == null ? NONE : 6;
        }
        return type == CharSequence.class ? 2 : natural(String.class, type);
    }

    private static int ofNumber(double number, Class<?> type) {
        boolean whole = Double.isFinite(number) && number == Math.rint(number);
        int rank = (whole ? FOR_WHOLE_NUMBERS : FOR_FRACTIONS).indexOf(type);
        if (rank < 0) {
            return natural(Double.class, type);
        }
        boolean overflows = (type == Integer.class && number != (int) number)
                || (type == Long.class && Math.abs(number) >= 0x1p63)
                || (type == Short.class && number != (short) number)
                || (type == Byte.class && number != (byte) number)
                || (type == BigDecimal.class && !Double.isFinite(number));
        return overflows ? NONE : 2 * rank;
    }

    private static int natural(Class<?> natural, Class<?> type) {
        return type == natural ? 0 : type.isAssignableFrom(natural) ? LOOSE : NONE;
    }

    private static int ofObject(JsValue value, Class<?> type) {
        if (value.isFunction()) {
            Method method = Members.functionalMethod(type);
            return method == null
                    ? NONE
                    : Math.abs(method.getParameterCount() - value.get("length").asInt());
        } else if (value.isBytes()) {
            return List.<Class<?>>of(byte[].class, ByteBuffer.class).indexOf(type);
        }
        return switch (Introspection.kindOf(value)) {
            case "Array" -> ofArray(value, type);
            case "Set" ->
                List.<Class<?>>of(Set.class, Collection.class, Iterable.class).indexOf(type);
            case "Map" -> type == Map.class ? 0 : NONE;
            case "Date" -> List.<Class<?>>of(Instant.class, Date.class).indexOf(type);
            case "Promise" -> type.isAssignableFrom(CompletableFuture.class) ? 0 : NONE;
            case "Error" -> type.isAssignableFrom(ScriptException.class) ? 0 : NONE;
            default -> type == Map.class ? 0 : type.isRecord() ? 1 : hasMethodsOf(value, type) ? 2 : NONE;
        };
    }

    private static int ofArray(JsValue array, Class<?> type) {
        if (!type.isArray()) {
            return List.<Class<?>>of(List.class, Collection.class, Iterable.class, Set.class)
                    .indexOf(type);
        }
        int worst = 0;
        for (JsValue element : array.elements()) {
            int cost = cost(element, type.componentType());
            if (cost == NONE) {
                return NONE;
            }
            worst = Math.max(worst, cost);
        }
        return 4 + worst;
    }

    private static boolean hasMethodsOf(JsValue object, Class<?> type) {
        return type.isInterface()
                && !type.isSealed()
                && Stream.of(type.getMethods())
                        .anyMatch(method -> !Members.isOfObject(method)
                                && object.get(method.getName()).isFunction());
    }
}
