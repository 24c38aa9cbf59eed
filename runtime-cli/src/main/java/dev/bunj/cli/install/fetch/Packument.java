package dev.bunj.cli.install.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.bunj.bun.semver.Version;
import dev.bunj.cli.install.config.ReleaseAge;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * A registry's list of a package's versions. It can run to megabytes, so it is only indexed, and a version's JSON is
 * parsed when that version is chosen.
 */
public final class Packument {
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    /** Where a version's JSON is in the document. */
    private record Span(int start, int length) {}

    private final String name;
    private final Map<String, String> tags = new LinkedHashMap<>();
    private final Map<String, String> times = new LinkedHashMap<>();
    private final Map<String, Span> spans = new LinkedHashMap<>();
    private final Map<String, Version> parsed = new ConcurrentHashMap<>();
    private byte[] document;
    private String etag;
    private Instant fetchedAt;

    private Packument(String name) {
        this.name = name;
    }

    static Packument index(String name, byte[] document, String etag) throws IOException {
        Packument packument = new Packument(name);
        packument.document = document;
        packument.etag = Objects.requireNonNullElse(etag, "");
        packument.fetchedAt = Instant.now();
        try (JsonParser parser = JSON.createParser(document)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new IOException("Not an object");
            }
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String field = parser.currentName();
                if (parser.nextToken() == JsonToken.START_OBJECT
                        && List.of("versions", "dist-tags", "time").contains(field)) {
                    packument.indexMembers(parser, field);
                } else {
                    parser.skipChildren();
                }
            }
        }
        return packument;
    }

    private void indexMembers(JsonParser parser, String field) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            JsonToken kind = parser.nextToken();
            int start = (int) parser.currentTokenLocation().getByteOffset();
            parser.skipChildren();
            if (field.equals("versions") && kind == JsonToken.START_OBJECT) {
                spans.put(key, new Span(start, (int) parser.currentLocation().getByteOffset() - start));
            } else if (!field.equals("versions") && kind == JsonToken.VALUE_STRING) {
                (field.equals("time") ? times : tags).put(key, parser.getText());
            }
        }
    }

    /** The form that the cache keeps: the index, and then the document. It counts as fetched now. */
    byte[] toCached() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(document.length + 32 * spans.size());
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeLong(Instant.now().toEpochMilli());
        out.writeUTF(etag);
        for (Map<String, String> texts : List.of(tags, times)) {
            out.writeInt(texts.size());
            for (Map.Entry<String, String> entry : texts.entrySet()) {
                out.writeUTF(entry.getKey());
                out.writeUTF(entry.getValue());
            }
        }
        out.writeInt(spans.size());
        for (Map.Entry<String, Span> entry : spans.entrySet()) {
            out.writeUTF(entry.getKey());
            out.writeInt(entry.getValue().start);
            out.writeInt(entry.getValue().length);
        }
        out.writeInt(document.length);
        out.write(document);
        return bytes.toByteArray();
    }

    static Packument fromCached(String name, byte[] cached) throws IOException {
        Packument packument = new Packument(name);
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(cached));
        packument.fetchedAt = Instant.ofEpochMilli(in.readLong());
        packument.etag = in.readUTF();
        for (Map<String, String> texts : List.of(packument.tags, packument.times)) {
            for (int left = in.readInt(); left > 0; left--) {
                texts.put(in.readUTF(), in.readUTF());
            }
        }
        for (int left = in.readInt(); left > 0; left--) {
            packument.spans.put(in.readUTF(), new Span(in.readInt(), in.readInt()));
        }
        if (in.readInt() != in.available()) {
            throw new EOFException();
        }
        packument.document = in.readAllBytes();
        return packument;
    }

    String etag() {
        return etag;
    }

    Instant fetchedAt() {
        return fetchedAt;
    }

    boolean has(String version) {
        return spans.containsKey(version);
    }

    /** The latest release if every spec allows it, or else the highest version that they do. Null if there is none. */
    public String choose(List<Specifier.Versions> specs, ReleaseAge age) {
        Specifier.Versions first = specs.getFirst();
        String preferred = tags.get(first.range() == null ? first.text() : "latest");
        Predicate<String> fits = version -> first.range() == null
                ? preferred != null && isFallbackFor(version(preferred), version(version))
                : specs.stream().allMatch(spec -> spec.contains(version(version)));
        Predicate<String> isOldEnough = version -> age.allows(name, version, times.get(version));
        for (String likely : Arrays.asList(first.range() == null ? null : first.text(), preferred)) {
            if (likely != null && has(likely) && fits.test(likely) && isOldEnough.test(likely)) {
                return likely;
            }
        }
        // Most of a long list is prereleases, which only a range with a letter or a hyphen can ask for.
        boolean wantsPrereleases = first.text().matches(".*[-a-wyzA-WYZ].*");
        String best = null;
        for (String version : spans.keySet()) {
            if ((wantsPrereleases || version.indexOf('-') < 0 || version.indexOf('+') >= 0)
                    && fits.test(version)
                    && (best == null || version(version).compareTo(version(best)) > 0)
                    && isOldEnough.test(version)) {
                best = version;
            }
        }
        boolean takesAnything = specs.stream()
                .allMatch(spec -> spec.text().isEmpty() || spec.text().equals("*"));
        return best == null && takesAnything && has(preferred) && isOldEnough.test(preferred) ? preferred : best;
    }

    /** The fields of a version's package.json, and its {@code dist}. */
    public Fields release(String version) {
        Span span = spans.get(version);
        return Fields.of(Json.parseLenient(name, new String(document, span.start, span.length, UTF_8)));
    }

    private static boolean isFallbackFor(Version tagged, Version version) {
        return tagged != null
                && version != null
                && version.compareTo(tagged) <= 0
                && version.isPrerelease() == tagged.isPrerelease();
    }

    private Version version(String text) {
        return parsed.computeIfAbsent(text, Version::parse);
    }
}
