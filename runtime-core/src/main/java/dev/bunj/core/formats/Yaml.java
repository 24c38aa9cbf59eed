package dev.bunj.core.formats;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.SourceError;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Reads YAML 1.2. Several documents become an array, and an alias is the same object as its anchor. */
public final class Yaml {
    private final IdentityHashMap<Object, JsValue> converted = new IdentityHashMap<>();

    private Yaml() {}

    public static JsValue parse(String file, String text) {
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new CoreSchema())
                .setAllowDuplicateKeys(true)
                .setCodePointLimit(Integer.MAX_VALUE)
                // Aliases are shared and not copied, so many of them cost little.
                .setMaxAliasesForCollections(Integer.MAX_VALUE)
                .build();
        List<Object> documents = new ArrayList<>();
        try {
            new Load(settings).loadAllFromString(text).forEach(documents::add);
        } catch (MarkedYamlEngineException e) {
            Optional<Mark> at = e.getProblemMark();
            throw new SourceError(
                    "Invalid YAML: " + e.getProblem(),
                    file,
                    text,
                    at.map(Mark::getLine).orElse(0) + 1,
                    at.map(Mark::getColumn).orElse(0) + 1);
        } catch (YamlEngineException e) {
            throw new SourceError("Invalid YAML: " + e.getMessage(), file, text, 1, 1);
        }
        return new Yaml().convert(documents.size() > 1 ? documents : documents.isEmpty() ? null : documents.getFirst());
    }

    private JsValue convert(Object node) {
        JsValue known = converted.get(node);
        if (known != null) {
            return known;
        }
        return switch (node) {
            case null -> JsValue.NULL;
            case Map<?, ?> map -> {
                JsValue object = remember(node, JsValue.newObject());
                map.forEach((key, value) -> object.put(convert(key).asString(), convert(value)));
                yield object;
            }
            case Collection<?> elements -> {
                JsValue array = remember(node, JsValue.of(List.of()));
                int index = 0;
                for (Object element : elements) {
                    array.put(Integer.toString(index++), convert(element));
                }
                yield array;
            }
            case Number number -> JsValue.of(number.doubleValue());
            case Boolean flag -> JsValue.of(flag);
            case byte[] binary -> JsValue.of(Base64.getEncoder().encodeToString(binary));
            default -> JsValue.of(node.toString());
        };
    }

    private JsValue remember(Object node, JsValue value) {
        converted.put(node, value);
        return value;
    }
}
