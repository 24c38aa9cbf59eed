package dev.bunj.core.net.http;

import io.netty.handler.codec.http.HttpHeaders;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Headers that stay in the parser's form until a program asks for one. */
public record ReceivedHeaders(HttpHeaders headers) {
    /** Null if there is none. */
    String get(String name) {
        String key = HeaderText.checkedName(name);
        List<String> values = headers.getAll(key);
        return values.isEmpty()
                ? null
                : values.size() == 1 ? values.getFirst() : String.join(key.equals("cookie") ? "; " : ", ", values);
    }

    /** For each header: its name in lower case, its name as it was sent, and its value. */
    List<String> flatten() {
        List<String> flat = new ArrayList<>(3 * headers.size());
        for (Map.Entry<String, String> header : headers) {
            flat.add(header.getKey().toLowerCase(Locale.ROOT));
            flat.add(header.getKey());
            flat.add(header.getValue());
        }
        return flat;
    }
}
