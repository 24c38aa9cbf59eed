package dev.bunj.core.web.url;

import java.util.ArrayList;
import java.util.List;

/** The application/x-www-form-urlencoded format. A list holds names and values in turn. */
public final class UrlEncodedForm {
    private UrlEncodedForm() {}

    public static List<String> parse(String text) {
        List<String> fields = new ArrayList<>();
        for (String pair : text.replace('+', ' ').split("&", -1)) {
            if (!pair.isEmpty()) {
                int equals = pair.indexOf('=');
                fields.add(PercentEncoding.decode(equals < 0 ? pair : pair.substring(0, equals)));
                fields.add(equals < 0 ? "" : PercentEncoding.decode(pair.substring(equals + 1)));
            }
        }
        return fields;
    }

    public static String serialize(List<String> fields) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < fields.size(); i += 2) {
            text.append(i == 0 ? "" : "&")
                    .append(PercentEncoding.FORM.encode(fields.get(i)))
                    .append('=')
                    .append(PercentEncoding.FORM.encode(fields.get(i + 1)));
        }
        return text.toString();
    }
}
