package dev.bunj.cli.install.project;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.bunj.core.formats.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Changes one value in the text of a JSON object, and leaves every other character as it was. */
final class JsonEditor {
    private record Member(String key, int start, int valueStart, int end) {}

    /** An object in the text. {@code close} is where its closing brace is. */
    private record Braces(int open, int close, List<Member> members) {
        int indexOf(String key) {
            return members.stream().map(Member::key).toList().lastIndexOf(key);
        }
    }

    private final String text;
    private final Braces root;
    private final String newline;

    JsonEditor(String text) {
        this.text = text.isBlank() ? "{}\n" : text;
        root = objectAt(0);
        newline = text.contains("\r\n") ? "\r\n" : "\n";
    }

    /** The value is a string, a boolean, or a list or map of them. Objects on the way to it are made as needed. */
    String set(List<String> path, Object value) {
        Braces object = root;
        for (int depth = 0; ; depth++) {
            int index = object.indexOf(path.get(depth));
            Member member = index < 0 ? null : object.members.get(index);
            if (member != null && depth < path.size() - 1 && text.charAt(member.valueStart) == '{') {
                object = objectAt(member.valueStart);
                continue;
            }
            Object nested = value;
            for (String key : path.subList(depth + 1, path.size()).reversed()) {
                nested = Map.of(key, nested);
            }
            if (member == null) {
                return insert(object, path.get(depth), nested);
            }
            String old = text.substring(member.valueStart, member.end);
            boolean spansLines = old.contains("\n") || (old.equals("[]") && spansLines(object));
            return splice(member.valueStart, member.end, render(nested, spansLines ? indentAt(member.start) : null));
        }
    }

    /** An object that this leaves empty goes too. */
    String remove(List<String> path) {
        Braces object = root;
        for (String key : path.subList(0, path.size() - 1)) {
            object = objectAt(object.members.get(object.indexOf(key)).valueStart);
        }
        int index = object.indexOf(path.getLast());
        List<Member> members = object.members;
        if (members.size() == 1) {
            return path.size() > 1
                    ? remove(path.subList(0, path.size() - 1))
                    : splice(object.open + 1, object.close, "");
        }
        return index == members.size() - 1
                ? splice(members.get(index - 1).end, members.get(index).end, "")
                : splice(members.get(index).start, members.get(index + 1).start, "");
    }

    private String insert(Braces object, String key, Object value) {
        List<Member> members = object.members;
        if (members.isEmpty()) {
            boolean spansLines = root.members.isEmpty() || spansLines(root);
            return splice(
                    object.open,
                    object.close + 1,
                    render(Map.of(key, value), spansLines ? indentAt(object.open) : null));
        }
        String indent = spansLines(object) ? indentAt(members.getLast().start) : null;
        String gap = indent != null ? newline + indent : space();
        String entry = Json.quote(key) + ":" + space() + render(value, indent);
        List<String> keys = members.stream().map(Member::key).toList();
        if (object.open != root.open && keys.equals(keys.stream().sorted().toList())) {
            for (Member member : members) {
                if (member.key.compareTo(key) > 0) {
                    return splice(member.start, member.start, entry + "," + gap);
                }
            }
        }
        return splice(members.getLast().end, members.getLast().end, "," + gap + entry);
    }

    /** With a null indent, on one line. */
    private String render(Object value, String indent) {
        String inner = indent == null ? null : indent + indentStep();
        List<String> parts = new ArrayList<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach(
                    (key, element) -> parts.add(Json.quote(key.toString()) + ":" + space() + render(element, inner)));
        } else if (value instanceof List<?> list) {
            list.forEach(element -> parts.add(render(element, inner)));
        } else {
            return value instanceof String string ? Json.quote(string) : value.toString();
        }
        String padding = value instanceof Map && text.charAt(root.open + 1) == ' ' ? " " : "";
        String body = indent == null
                ? padding + String.join("," + space(), parts) + padding
                : newline + inner + String.join("," + newline + inner, parts) + newline + indent;
        return value instanceof Map ? "{" + body + "}" : "[" + body + "]";
    }

    private boolean spansLines(Braces object) {
        return text.substring(object.open, object.members.getFirst().start).contains("\n");
    }

    private String indentStep() {
        return root.members.isEmpty() ? "  " : indentAt(root.members.getFirst().start);
    }

    /** What the file puts after a colon. */
    private String space() {
        return !root.members.isEmpty() && text.charAt(root.members.getFirst().valueStart - 1) == ':' ? "" : " ";
    }

    private String indentAt(int position) {
        String line = text.substring(text.lastIndexOf('\n', position) + 1, position);
        return line.substring(0, line.length() - line.stripLeading().length());
    }

    private String splice(int start, int end, String replacement) {
        return text.substring(0, start) + replacement + text.substring(end);
    }

    private Braces objectAt(int offset) {
        try (JsonParser parser = Json.lenientParser(text.substring(offset).toCharArray())) {
            parser.nextToken();
            int open = offset + startOf(parser);
            List<Member> members = new ArrayList<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                int start = offset + startOf(parser);
                JsonToken kind = parser.nextToken();
                int valueStart = offset + startOf(parser);
                parser.skipChildren().finishToken();
                int end = kind == JsonToken.VALUE_STRING || kind.isStructStart()
                        ? offset + (int) parser.currentLocation().getCharOffset()
                        : valueStart + parser.getTextLength();
                members.add(new Member(key, start, valueStart, end));
            }
            return new Braces(open, offset + startOf(parser), members);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int startOf(JsonParser parser) {
        return (int) parser.currentTokenLocation().getCharOffset();
    }
}
