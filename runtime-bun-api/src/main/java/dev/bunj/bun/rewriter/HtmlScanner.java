package dev.bunj.bun.rewriter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;

/**
 * Splits HTML into the tokens of rewriter/host.ts. A parser would repair the tree, and a rewriter must leave every byte
 * that it is not asked to change, so jsoup only matches the selectors.
 */
final class HtmlScanner {
    private static final String HTML = "http://www.w3.org/1999/xhtml";
    private static final Map<String, String> FOREIGN =
            Map.of("svg", "http://www.w3.org/2000/svg", "math", "http://www.w3.org/1998/Math/MathML");
    private static final Pattern VOID = Pattern.compile(
            "area|base|basefont|bgsound|br|col|embed|hr|img|input|keygen|link|meta|param|source|track|wbr");
    private static final Pattern RAW_TEXT =
            Pattern.compile("script|style|textarea|title|xmp|iframe|noembed|noframes|noscript");
    private static final Pattern MARKUP = Pattern.compile(
            "(?s)<!--(?:-?>|(?<comment>.*?)(?:--!?>|\\z))|(?<doctype><!(?i:doctype)[^>]*+>)|<(?:!|(?=\\?))(?<bogus>[^>]*+)>"
                    + "|</(?<end>[A-Za-z][^\\s/>]*+)[^>]*+>|<(?<start>[A-Za-z][^\\s/>]*+)");
    private static final Pattern IN_TAG = Pattern.compile(
            "[\\s/]*+(?:>|(?<whole>(?<name>[^\\s/>][^\\s/>=]*+)(?:\\s*+=\\s*+(?:\"(?<double>[^\"]*+)\"|'(?<single>[^']*+)'|(?<bare>[^\\s>]*+)))?))");

    private final String html;
    private final List<Evaluator> selectors;
    private final List<Object> tokens = new ArrayList<>();
    private final Element root = new Element("#root");
    private Element open = root;
    private int done;

    private HtmlScanner(String html, List<Evaluator> selectors) {
        this.html = html;
        this.selectors = selectors;
    }

    static List<Object> scan(String html, List<Evaluator> selectors) {
        HtmlScanner scanner = new HtmlScanner(html, selectors);
        Matcher markup = MARKUP.matcher(html);
        while (scanner.done < html.length() && markup.find(scanner.done)) {
            scanner.textUpTo(markup.start());
            scanner.read(markup);
        }
        scanner.textUpTo(html.length());
        return scanner.tokens;
    }

    private void read(Matcher markup) {
        if (markup.group("start") != null) {
            startTag(markup.group("start").toLowerCase(Locale.ROOT), markup.end());
        } else if (markup.group("end") != null) {
            String name = markup.group("end").toLowerCase(Locale.ROOT);
            add("end", markup.end(), Map.of("name", name, "closes", close(name)));
        } else if (markup.group("doctype") != null) {
            add("doctype", markup.end(), Map.of());
        } else {
            add("comment", markup.end(), Map.of("text", firstOf(markup, "comment", "bogus")));
        }
    }

    private void startTag(String name, int from) {
        List<List<String>> attributes = new ArrayList<>();
        Matcher piece = IN_TAG.matcher(html);
        for (int at = from; ; at = piece.end()) {
            if (!piece.region(at, html.length()).lookingAt()) {
                textUpTo(html.length());
                return;
            }
            if (piece.group("name") == null) {
                break;
            }
            attributes.add(List.of(
                    piece.group("name").toLowerCase(Locale.ROOT),
                    firstOf(piece, "double", "single", "bare"),
                    piece.group("whole")));
        }
        boolean inHtml = open.equals(root) || open.normalName().equals("foreignobject");
        String namespace = FOREIGN.getOrDefault(name, inHtml ? HTML : open.tag().namespace());
        Element element = new Element(name, namespace);
        attributes.reversed().forEach(attribute -> element.attr(attribute.get(0), attribute.get(1)));
        open.appendChild(element);
        boolean selfClosing = piece.group().endsWith("/>");
        boolean canHaveContent = namespace.equals(HTML) ? !VOID.matcher(name).matches() : !selfClosing;
        int[] matched = IntStream.range(0, selectors.size())
                .filter(i -> selectors.get(i).matches(root, element))
                .toArray();
        add(
                "start",
                piece.end(),
                Map.of(
                        "name",
                        name,
                        "attributes",
                        attributes,
                        "namespace",
                        namespace,
                        "selfClosing",
                        selfClosing,
                        "canHaveContent",
                        canHaveContent,
                        "matched",
                        matched));
        open = canHaveContent ? element : open;
        if (namespace.equals(HTML) && RAW_TEXT.matcher(name).matches()) {
            Matcher end = Pattern.compile("(?i)</" + name + "[\\s/>]").matcher(html);
            textUpTo(end.find(done) ? end.start() : html.length());
        }
    }

    /** Returns how many open elements an end tag closes: none if it has no start tag. */
    private int close(String name) {
        int count = 1;
        for (Element element = open; !element.equals(root); element = element.parent(), count++) {
            if (element.normalName().equals(name)) {
                open = element.parent();
                return count;
            }
        }
        return 0;
    }

    private void textUpTo(int end) {
        if (end > done) {
            add("text", end, Map.of());
        }
    }

    private void add(String kind, int end, Map<String, Object> fields) {
        Map<String, Object> token = new HashMap<>(fields);
        token.put("kind", kind);
        token.put("source", html.substring(done, end));
        tokens.add(token);
        done = end;
    }

    private static String firstOf(Matcher match, String... groups) {
        return Stream.of(groups)
                .map(match::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }
}
