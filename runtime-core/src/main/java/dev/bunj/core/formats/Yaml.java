package dev.bunj.core.formats;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.SourceError;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML 1.2. Several documents become an array, and an alias is the same object as its anchor. */
public final class Yaml {
    /** Aliases cost nothing here, but whatever walks the result meets every copy. */
    private static final long MOST_ALIASED_NODES = 1 << 24;

    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern PREFIXED = Pattern.compile("([-+]?)0(x\\p{XDigit}+|o[0-7]+)");
    private static final Pattern TYPED_TAG = Pattern.compile("tag:yaml.org,2002:(int|float|bool|null)");

    /** {@code size} counts the nodes below it, with aliases written out. */
    private record Anchored(Object value, long size) {}

    private final String file;
    private final String text;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long nodes;
    private long aliasedNodes;

    private Yaml(String file, String text) {
        this.file = file;
        this.text = text;
        LoadSettings settings =
                LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).build();
        events = new Parse(settings).parseString(text).iterator();
    }

    public static JsValue parse(String file, String text) {
        return toScript(read(file, text), new IdentityHashMap<>());
    }

    private static JsValue toScript(Object node, IdentityHashMap<Object, JsValue> made) {
        if (!(node instanceof Map || node instanceof List) || made.containsKey(node)) {
            return made.containsKey(node) ? made.get(node) : JsValue.of(node);
        }
        JsValue value = node instanceof Map ? JsValue.newObject() : JsValue.of(List.of());
        made.put(node, value);
        membersOf(node).forEach((name, member) -> value.put(name, toScript(member, made)));
        return value;
    }

    private static Map<String, Object> membersOf(Object node) {
        if (!(node instanceof List<?> elements)) {
            return Fields.of(node).values();
        }
        Map<String, Object> members = new LinkedHashMap<>();
        elements.forEach(element -> members.put(Integer.toString(members.size()), element));
        return members;
    }

    /** Gives the same kinds of values as {@link Json}, and so needs no engine. */
    public static Object read(String file, String text) {
        try {
            return new Yaml(file, text).documents();
        } catch (MarkedYamlEngineException e) {
            throw error(e.getProblem(), file, text, e.getProblemMark());
        } catch (YamlEngineException e) {
            throw error(e.getMessage(), file, text, Optional.empty());
        }
    }

    private static SourceError error(String problem, String file, String text, Optional<Mark> at) {
        return new SourceError(
                "Invalid YAML: " + problem,
                file,
                text,
                at.map(Mark::getLine).orElse(0) + 1,
                at.map(Mark::getColumn).orElse(0) + 1);
    }

    private Object documents() {
        List<Object> documents = new ArrayList<>();
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent root) {
                anchors.clear();
                documents.add(read(root));
            }
        }
        return documents.size() > 1 ? documents : documents.isEmpty() ? JsValue.NULL : documents.getFirst();
    }

    private Object read(NodeEvent start) {
        if (start instanceof AliasEvent alias) {
            return resolve(alias);
        }
        long before = nodes++;
        boolean isMapping = start.getEventId() == Event.ID.MappingStart;
        Map<String, Object> members = new LinkedHashMap<>();
        List<Object> elements = new ArrayList<>();
        Object value = start instanceof ScalarEvent scalar ? scalar(scalar) : isMapping ? members : elements;
        // Known before its content is read, which may refer back to it.
        Anchored open = new Anchored(value, 1);
        start.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), open));
        if (!(start instanceof ScalarEvent)) {
            Set<String> merged = new HashSet<>();
            while (events.next() instanceof NodeEvent next) {
                if (isMapping) {
                    readEntry(members, merged, next);
                } else {
                    elements.add(read(next));
                }
            }
        }
        start.getAnchor()
                .ifPresent(anchor -> anchors.replace(anchor.getValue(), open, new Anchored(value, nodes - before)));
        return value;
    }

    private Object resolve(AliasEvent alias) {
        Anchored anchored = anchors.get(alias.getAlias().getValue());
        if (anchored == null) {
            throw error("no anchor is named " + alias.getAlias(), file, text, alias.getStartMark());
        }
        nodes += anchored.size;
        aliasedNodes += anchored.size;
        if (aliasedNodes > MOST_ALIASED_NODES) {
            throw error("Excessive aliasing", file, text, alias.getStartMark());
        }
        return anchored.value;
    }

    private void readEntry(Map<String, Object> members, Set<String> merged, NodeEvent keyEvent) {
        String key = keyText(read(keyEvent), false);
        Object value = read((NodeEvent) events.next());
        boolean merges = key.equals("<<")
                && (value instanceof Map || value instanceof List)
                && keyEvent instanceof ScalarEvent scalar
                && scalar.isPlain();
        if (!merges) {
            // A key that overrides a merged one takes its own place in the order.
            if (merged.remove(key)) {
                members.remove(key);
            }
            members.put(key, value);
            return;
        }
        for (Object source : value instanceof List<?> sources ? sources : List.of(value)) {
            membersOf(source).forEach((name, member) -> {
                if (members.putIfAbsent(name, member) == null) {
                    merged.add(name);
                }
            });
        }
    }

    /** As JavaScript turns a value into a key. A sequence may hold itself, so one within another is left empty. */
    private static String keyText(Object key, boolean isNested) {
        return switch (key) {
            case String text -> text;
            case Map<?, ?> _ -> "[object Object]";
            case List<?> elements ->
                isNested
                        ? ""
                        : elements.stream()
                                .map(element -> keyText(element, true))
                                .collect(Collectors.joining(","));
            default -> JsValue.of(key).asString();
        };
    }

    private static Object scalar(ScalarEvent scalar) {
        String text = scalar.getValue();
        if (!scalar.isPlain()
                || !scalar.getTag().map(tag -> TYPED_TAG.matcher(tag).matches()).orElse(true)) {
            return text;
        }
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> JsValue.NULL;
            case "true", "True", "TRUE" -> true;
            case "false", "False", "FALSE" -> false;
            case ".nan", ".NaN", ".NAN" -> Double.NaN;
            case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" -> Double.POSITIVE_INFINITY;
            case "-.inf", "-.Inf", "-.INF" -> Double.NEGATIVE_INFINITY;
            default -> numberOrText(text);
        };
    }

    private static Object numberOrText(String text) {
        if (DECIMAL.matcher(text).matches()) {
            return Double.valueOf(text);
        }
        Matcher prefixed = PREFIXED.matcher(text);
        if (!prefixed.matches()) {
            return text;
        }
        String digits = prefixed.group(2);
        return new BigInteger(prefixed.group(1) + digits.substring(1), digits.startsWith("x") ? 16 : 8).doubleValue();
    }
}
