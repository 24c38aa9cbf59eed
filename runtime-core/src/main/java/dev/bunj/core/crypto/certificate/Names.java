package dev.bunj.core.crypto.certificate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.crypto.key.Der;
import dev.bunj.core.formats.Json;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A certificate's names as OpenSSL prints them. */
final class Names {
    static final int EMAIL = 1;
    static final int DNS = 2;
    static final int IP_ADDRESS = 7;

    private static final int DIRECTORY = 4;
    private static final int URL = 6;
    private static final int REGISTERED_ID = 8;
    private static final int TELETEX_STRING = 0x14;
    private static final int BMP_STRING = 0x1E;
    private static final Map<String, String> ATTRIBUTES = Map.ofEntries(
            Map.entry("2.5.4.3", "CN"),
            Map.entry("2.5.4.4", "SN"),
            Map.entry("2.5.4.5", "serialNumber"),
            Map.entry("2.5.4.6", "C"),
            Map.entry("2.5.4.7", "L"),
            Map.entry("2.5.4.8", "ST"),
            Map.entry("2.5.4.9", "street"),
            Map.entry("2.5.4.10", "O"),
            Map.entry("2.5.4.11", "OU"),
            Map.entry("2.5.4.12", "title"),
            Map.entry("2.5.4.13", "description"),
            Map.entry("2.5.4.15", "businessCategory"),
            Map.entry("2.5.4.17", "postalCode"),
            Map.entry("2.5.4.42", "GN"),
            Map.entry("2.5.4.97", "organizationIdentifier"),
            Map.entry("0.9.2342.19200300.100.1.1", "UID"),
            Map.entry("0.9.2342.19200300.100.1.25", "DC"),
            Map.entry("1.2.840.113549.1.9.1", "emailAddress"));

    private Names() {}

    /** Each attribute's name and value, in order. */
    static List<List<String>> attributes(Der name) {
        return name.items().stream()
                .flatMap(set -> set.items().stream())
                .map(Names::attribute)
                .toList();
    }

    static String print(Der name, String separator) {
        return name.items().stream()
                .map(set -> set.items().stream()
                        .map(Names::attribute)
                        .map(pair -> pair.get(0) + "=" + escaped(pair.get(1)))
                        .collect(Collectors.joining(" + ")))
                .collect(Collectors.joining(separator));
    }

    /** Which of GeneralName's choices this is. */
    static int kindOf(Der generalName) {
        return generalName.tag() & 0x1F;
    }

    static String printGeneral(Der name) {
        String text = new String(name.content(), ISO_8859_1);
        return switch (kindOf(name)) {
            case 0 -> "othername:<unsupported>";
            case EMAIL -> "email:" + quotedIfAmbiguous(text);
            case DNS -> "DNS:" + quotedIfAmbiguous(text);
            case DIRECTORY -> "DirName:" + quotedIfAmbiguous(print(name.item(0), ","));
            case URL -> "URI:" + quotedIfAmbiguous(text);
            case IP_ADDRESS -> "IP Address:" + address(name.content());
            case REGISTERED_ID -> {
                byte[] retagged = name.encoded();
                retagged[0] = Der.OID;
                yield "Registered ID:" + Der.parse(retagged).oid();
            }
            default -> "<unsupported>";
        };
    }

    private static List<String> attribute(Der pair) {
        String oid = pair.item(0).oid();
        Der value = pair.item(1);
        Charset charset = value.tag() == BMP_STRING
                ? StandardCharsets.UTF_16BE
                : value.tag() == TELETEX_STRING ? ISO_8859_1 : UTF_8;
        return List.of(ATTRIBUTES.getOrDefault(oid, oid), new String(value.content(), charset));
    }

    private static String escaped(String value) {
        String marked = value.replaceAll("[,+\"\\\\<>;]|^[# ]| $", "\\\\$0");
        return Pattern.compile("\\p{Cntrl}")
                .matcher(marked)
                .replaceAll(found -> "\\\\%02X".formatted((int) found.group().charAt(0)));
    }

    /** So that one name cannot pass for a list of several. */
    private static String quotedIfAmbiguous(String text) {
        boolean isPlain = text.chars().allMatch(unit -> unit >= ' ' && unit <= '~' && "\"\\,'".indexOf(unit) < 0);
        return isPlain ? text : Json.quote(text).replace(",", "\\u002c");
    }

    private static String address(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (bytes.length != 4 && bytes.length != 16) {
            return "<invalid>";
        }
        StringJoiner parts = new StringJoiner(bytes.length == 4 ? "." : ":");
        while (in.hasRemaining()) {
            parts.add(bytes.length == 4 ? Integer.toString(in.get() & 0xFF) : "%X".formatted(in.getShort()));
        }
        return parts.toString();
    }
}
