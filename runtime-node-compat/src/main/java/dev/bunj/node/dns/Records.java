package dev.bunj.node.dns;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.util.NetUtil;
import java.net.IDN;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.xbill.DNS.AAAARecord;
import org.xbill.DNS.ARecord;
import org.xbill.DNS.CAARecord;
import org.xbill.DNS.CNAMERecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.MXRecord;
import org.xbill.DNS.Message;
import org.xbill.DNS.NAPTRRecord;
import org.xbill.DNS.NSRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.PTRRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.ReverseMap;
import org.xbill.DNS.SOARecord;
import org.xbill.DNS.SRVRecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.TLSARecord;
import org.xbill.DNS.TXTRecord;
import org.xbill.DNS.TextParseException;
import org.xbill.DNS.Type;

/** Makes questions, and gives their answers the fields that {@code resolveAny} shows. */
final class Records {
    private Records() {}

    static String reverseName(InetAddress address) {
        return text(ReverseMap.fromAddress(address));
    }

    static Message question(String host, String type) throws DnsFailure {
        try {
            boolean isAscii = host.chars().allMatch(unit -> unit < 0x80);
            Name name = host.isEmpty() ? Name.root : Name.fromString(isAscii ? host : IDN.toASCII(host), Name.root);
            // RFC 7686: a Tor address must not leak to a name server.
            if (name.subdomain(Name.fromConstantString("onion."))) {
                throw new DnsFailure("ENOTFOUND");
            }
            return Message.newQuery(org.xbill.DNS.Record.newRecord(name, Type.value(type), DClass.IN));
        } catch (TextParseException | IllegalArgumentException _) {
            throw new DnsFailure("EBADNAME");
        }
    }

    static List<Map<String, Object>> in(Message answer) throws DnsFailure {
        if (answer.getRcode() != Rcode.NOERROR) {
            throw new DnsFailure(
                    switch (answer.getRcode()) {
                        case Rcode.FORMERR -> "EFORMERR";
                        case Rcode.SERVFAIL -> "ESERVFAIL";
                        case Rcode.NXDOMAIN -> "ENOTFOUND";
                        case Rcode.NOTIMP -> "ENOTIMP";
                        case Rcode.REFUSED -> "EREFUSED";
                        default -> "EBADRESP";
                    });
        }
        int wanted = answer.getQuestion().getType();
        List<Map<String, Object>> records = new ArrayList<>();
        for (org.xbill.DNS.Record record : answer.getSection(Section.ANSWER)) {
            Map<String, Object> fields = fieldsOf(record);
            if (fields != null && (wanted == Type.ANY || wanted == record.getType())) {
                fields.put("type", Type.string(record.getType()));
                records.add(fields);
            }
        }
        if (records.isEmpty()) {
            throw new DnsFailure("ENODATA");
        }
        return records;
    }

    /** Null for a type that Node does not show. */
    private static Map<String, Object> fieldsOf(org.xbill.DNS.Record record) {
        double ttl = (double) record.getTTL();
        return switch (record) {
            case ARecord a -> fields("address ttl", NetUtil.bytesToIpAddress(a.rdataToWireCanonical()), ttl);
            case AAAARecord a -> fields("address ttl", NetUtil.bytesToIpAddress(a.rdataToWireCanonical()), ttl);
            case CNAMERecord alias -> fields("value", text(alias.getTarget()));
            case NSRecord server -> fields("value", text(server.getTarget()));
            case PTRRecord pointer -> fields("value", text(pointer.getTarget()));
            case MXRecord mail -> fields("exchange priority", text(mail.getTarget()), mail.getPriority());
            case TXTRecord txt ->
                fields(
                        "entries",
                        txt.getStringsAsByteArrays().stream()
                                .map(chunk -> new String(chunk, ISO_8859_1))
                                .toList());
            case SRVRecord service ->
                fields(
                        "name port priority weight",
                        text(service.getTarget()),
                        service.getPort(),
                        service.getPriority(),
                        service.getWeight());
            case SOARecord zone ->
                fields(
                        "nsname hostmaster serial refresh retry expire minttl",
                        text(zone.getHost()),
                        text(zone.getAdmin()),
                        (double) zone.getSerial(),
                        (double) zone.getRefresh(),
                        (double) zone.getRetry(),
                        (double) zone.getExpire(),
                        (double) zone.getMinimum());
            case NAPTRRecord rule ->
                fields(
                        "flags service regexp replacement order preference",
                        unescaped(rule.getFlags()),
                        unescaped(rule.getService()),
                        unescaped(rule.getRegexp()),
                        text(rule.getReplacement()),
                        rule.getOrder(),
                        rule.getPreference());
            case CAARecord authority ->
                fields(
                        "critical " + authority.getTag().replace(' ', '_'),
                        authority.getFlags(),
                        unescaped(authority.getValue()));
            case TLSARecord tlsa ->
                fields(
                        "certUsage selector match data",
                        tlsa.getCertificateUsage(),
                        tlsa.getSelector(),
                        tlsa.getMatchingType(),
                        tlsa.getCertificateAssociationData());
            default -> null;
        };
    }

    private static Map<String, Object> fields(String names, Object... values) {
        Map<String, Object> fields = new LinkedHashMap<>();
        String[] keys = names.split(" ", -1);
        for (int i = 0; i < values.length; i++) {
            fields.put(keys[i], values[i]);
        }
        return fields;
    }

    private static String text(Name name) {
        return name.equals(Name.root) ? "" : name.toString(true);
    }

    /** dnsjava gives these strings as a zone file would spell them. */
    private static String unescaped(String spelled) {
        return Pattern.compile("\\\\(?:(\\d{3})|(.))")
                .matcher(spelled)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null
                                ? found.group(2)
                                : Character.toString(Integer.parseInt(found.group(1)))));
    }
}
