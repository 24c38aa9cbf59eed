package dev.bunj.core.interop;

import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The methods or constructors of one name. A call goes to the one whose parameters fit its arguments best. */
final class Overloads {
    /** As in Java, a call is spread over a variable parameter only if nothing else fits. */
    private static final int SPREAD_COST = 1000;

    private final Bridge bridge;
    private final String name;
    private final List<Executable> candidates;

    private record Match(Executable target, boolean spreads, int cost) {
        boolean beats(Match other) {
            return other == null || cost < other.cost || (cost == other.cost && isNarrowerThan(other));
        }

        private boolean isNarrowerThan(Match other) {
            Class<?>[] mine = target.getParameterTypes();
            Class<?>[] theirs = other.target.getParameterTypes();
            return mine.length == theirs.length
                    && IntStream.range(0, mine.length).allMatch(i -> theirs[i].isAssignableFrom(mine[i]));
        }
    }

    Overloads(Bridge bridge, String name, List<Executable> candidates) {
        this.bridge = bridge;
        this.name = name;
        // Reflection lists them in no fixed order, and a tie must go the same way on every run.
        this.candidates = candidates.size() < 2
                ? candidates
                : candidates.stream()
                        .sorted(Comparator.comparing(Overloads::parameterList))
                        .toList();
    }

    JsValue call(Object receiver, Arguments args) {
        List<JsValue> given =
                IntStream.range(0, args.count()).mapToObj(args::get).toList();
        Match match = choose(given);
        Object[] converted = convert(match, given);
        try {
            if (match.target() instanceof Method method) {
                Object result = method.invoke(receiver, converted);
                return method.getReturnType() == void.class
                        ? JsValue.UNDEFINED
                        : bridge.toScript().refer(result);
            }
            return bridge.mirrors().objectFor(((Constructor<?>) match.target()).newInstance(converted));
        } catch (ReflectiveOperationException | LinkageError failure) {
            throw new JsException(bridge.failures().toScript(failure));
        } finally {
            copyBytesBack(given, converted);
            bridge.inbox().stayForWhatWasTold();
        }
    }

    private Match choose(List<JsValue> given) {
        Match best = null;
        for (Executable candidate : candidates) {
            Match match = match(candidate, given, false);
            if (match == null && candidate.isVarArgs()) {
                match = match(candidate, given, true);
            }
            if (match != null && match.beats(best)) {
                best = match;
            }
        }
        if (best == null) {
            throw mismatch(given);
        }
        return best;
    }

    private static Match match(Executable candidate, List<JsValue> given, boolean spreads) {
        Class<?>[] parameters = candidate.getParameterTypes();
        int fixed = spreads ? parameters.length - 1 : parameters.length;
        if (given.size() < fixed || (!spreads && given.size() > fixed)) {
            return null;
        }
        int total = spreads ? SPREAD_COST : 0;
        for (int i = 0; i < given.size(); i++) {
            int cost = Fit.cost(given.get(i), i < fixed ? parameters[i] : parameters[fixed].componentType());
            if (cost == Fit.NONE) {
                return null;
            }
            total += cost;
        }
        return new Match(candidate, spreads, total);
    }

    private Object[] convert(Match match, List<JsValue> given) {
        Parameter[] parameters = match.target().getParameters();
        Object[] converted = new Object[parameters.length];
        for (int i = 0; i < converted.length; i++) {
            boolean takesRest = match.spreads() && i == converted.length - 1;
            JsValue value = takesRest ? JsValue.of(given.subList(i, given.size())) : given.get(i);
            converted[i] = bridge.toJava().convert(value, parameters[i].getParameterizedType());
        }
        return converted;
    }

    /** Methods such as {@code InputStream.read} fill the array that they are given. */
    private static void copyBytesBack(List<JsValue> given, Object[] converted) {
        for (int i = 0; i < Math.min(given.size(), converted.length); i++) {
            if (converted[i] instanceof byte[] bytes
                    && given.get(i).isBytes()
                    && given.get(i).asBytes().remaining() == bytes.length) {
                given.get(i).asBytes().put(bytes);
            }
        }
    }

    private ScriptError mismatch(List<JsValue> given) {
        String received = given.stream().map(Fit::describe).collect(Collectors.joining(", ", "(", ")"));
        String accepted = candidates.stream().map(Overloads::parameterList).collect(Collectors.joining(" or "));
        return ScriptError.type(
                "ERR_INVALID_ARG_TYPE",
                candidates.isEmpty()
                        ? name + " is not possible: the class has no public constructor"
                        : name + " takes " + accepted + ". Received " + received);
    }

    private static String parameterList(Executable candidate) {
        return Stream.of(candidate.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
