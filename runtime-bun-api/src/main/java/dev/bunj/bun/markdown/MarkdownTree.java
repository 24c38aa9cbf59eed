package dev.bunj.bun.markdown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.strikethrough.Strikethrough;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableBody;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;

/** A document as the {@code Part}s of markdown/index.ts. */
final class MarkdownTree {
    private final Markdown document;
    private int listDepth;

    private MarkdownTree(Markdown document) {
        this.document = document;
    }

    static List<Object> of(Markdown document) {
        return new MarkdownTree(document).inside(document.root());
    }

    static String alignmentOf(TableCell cell) {
        return cell.getAlignment() == null ? null : cell.getAlignment().name().toLowerCase(Locale.ROOT);
    }

    private List<Object> inside(Node parent) {
        List<Object> parts = new ArrayList<>();
        for (Node node : Markdown.children(parent)) {
            Object part = partOf(node);
            parts.addAll(part == null ? inside(node) : List.of(part));
        }
        return parts;
    }

    /** Null for a node that stands only for its children. */
    private Object partOf(Node node) {
        return switch (node) {
            case Text text -> text.getLiteral();
            case HtmlInline html -> html.getLiteral();
            case SoftLineBreak _ when !document.has("hardSoftBreaks") -> "\n";
            case SoftLineBreak _, HardLineBreak _ -> part("br", "br", List.of());
            case Paragraph _ when node.getParent().getParent() instanceof ListBlock list && list.isTight() -> null;
            case Paragraph _ -> part("paragraph", "p", inside(node));
            case Heading heading ->
                part(
                        "heading",
                        "h" + heading.getLevel(),
                        inside(node),
                        "level",
                        heading.getLevel(),
                        "id",
                        document.nextId(heading));
            case BlockQuote _ -> part("blockquote", "blockquote", inside(node));
            case ThematicBreak _ -> part("hr", "hr", List.of());
            case HtmlBlock html -> part("html", "html", lines(html.getLiteral() + "\n"));
            case IndentedCodeBlock code -> part("code", "pre", lines(code.getLiteral()));
            case FencedCodeBlock code ->
                part(
                        "code",
                        "pre",
                        lines(code.getLiteral()),
                        "language",
                        code.getInfo().isEmpty() ? null : code.getInfo().split("\\s", 2)[0]);
            case ListBlock list -> list(list);
            case TableBlock _ -> part("table", "table", inside(node));
            case TableHead _ -> part("thead", "thead", inside(node));
            case TableBody _ -> part("tbody", "tbody", inside(node));
            case TableRow _ -> part("tr", "tr", inside(node));
            case TableCell cell ->
                part(
                        cell.isHeader() ? "th" : "td",
                        cell.isHeader() ? "th" : "td",
                        inside(node),
                        "align",
                        alignmentOf(cell));
            case StrongEmphasis _ -> part("strong", "strong", inside(node));
            case Emphasis _ -> part("emphasis", "em", inside(node));
            case Strikethrough _ -> part("strikethrough", "del", inside(node));
            case Code code -> part("codespan", "code", List.of(code.getLiteral()));
            case Link link -> part("link", "a", inside(node), "href", link.getDestination(), "title", link.getTitle());
            case Image image ->
                part(
                        "image",
                        "img",
                        List.of(Markdown.plainText(node)),
                        "src",
                        image.getDestination(),
                        "title",
                        image.getTitle());
            default -> null;
        };
    }

    private Object list(ListBlock list) {
        Integer start = list instanceof OrderedList ordered ? ordered.getMarkerStartNumber() : null;
        boolean ordered = start != null;
        int depth = listDepth++;
        List<Object> items = new ArrayList<>();
        for (Node item : Markdown.children(list)) {
            if (item instanceof ListItem) {
                items.add(part(
                        "listItem",
                        "li",
                        inside(item),
                        "index",
                        items.size(),
                        "depth",
                        depth,
                        "ordered",
                        ordered,
                        "start",
                        start,
                        "checked",
                        Markdown.isChecked(item)));
            }
        }
        listDepth--;
        return part("list", ordered ? "ol" : "ul", items, "ordered", ordered, "start", start, "depth", depth);
    }

    private static List<Object> lines(String text) {
        return Stream.of(text.split("(?<=\n)|(?=\n)", -1))
                .filter(piece -> !piece.isEmpty())
                .<Object>map(piece -> piece)
                .toList();
    }

    /** {@code facts} are names and values in turn. One whose value is null is left out. */
    private static Object part(String callback, String tag, List<Object> children, Object... facts) {
        Map<Object, Object> meta = new LinkedHashMap<>();
        for (int i = 0; i < facts.length; i += 2) {
            if (facts[i + 1] != null) {
                meta.put(facts[i], facts[i + 1]);
            }
        }
        return Arrays.asList(callback, tag, children, facts.length == 0 ? null : meta);
    }
}
