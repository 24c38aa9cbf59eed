package dev.bunj.bun.markdown;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.task.list.items.TaskListItemMarker;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.html.HtmlWriter;

/** Writes the nodes whose HTML in Bun is not the library's. */
final class MarkdownHtml implements NodeRenderer {
    private static final Pattern FILTERED_TAG = Pattern.compile(
            "(?i)<(?=/?(?:title|textarea|style|xmp|iframe|noembed|noframes|script|plaintext)(?:[\\s/>]|$))");

    private final Markdown document;
    private final HtmlNodeRendererContext context;
    private final HtmlWriter out;

    private MarkdownHtml(Markdown document, HtmlNodeRendererContext context) {
        this.document = document;
        this.context = context;
        out = context.getWriter();
    }

    static String of(Markdown document) {
        return HtmlRenderer.builder()
                .nodeRendererFactory(context -> new MarkdownHtml(document, context))
                .extensions(document.extensions())
                .attributeProviderFactory(_ -> (node, _, attributes) -> {
                    if (Markdown.isChecked(node) != null) {
                        attributes.put("class", "task-list-item");
                    }
                })
                .percentEncodeUrls(true)
                .softbreak(document.has("hardSoftBreaks") ? "<br />\n" : "\n")
                .build()
                .render(document.root());
    }

    @Override
    public Set<Class<? extends Node>> getNodeTypes() {
        return Set.of(
                Heading.class,
                TableRow.class,
                TableCell.class,
                TaskListItemMarker.class,
                HtmlBlock.class,
                HtmlInline.class);
    }

    @Override
    public void render(Node node) {
        switch (node) {
            case Heading heading -> heading(heading);
            case TableCell cell ->
                element(cell.isHeader() ? "th" : "td", "align", MarkdownTree.alignmentOf(cell), cell);
            case TaskListItemMarker marker ->
                out.raw("<input type=\"checkbox\" class=\"task-list-item-checkbox\" disabled"
                        + (marker.isChecked() ? " checked>" : ">"));
            case HtmlInline html when document.has("noHtmlSpans") -> out.text(html.getLiteral());
            case HtmlInline html -> raw(html.getLiteral());
            case HtmlBlock html -> onOwnLine(() -> raw(html.getLiteral()));
            default -> onOwnLine(() -> element("tr", "", null, node));
        }
    }

    private void heading(Heading heading) {
        String id = document.nextId(heading);
        onOwnLine(() -> {
            out.tag("h" + heading.getLevel(), id == null ? Map.of() : Map.of("id", id));
            if (id != null && document.has("autolink")) {
                element("a", "href", "#" + id, heading);
            } else {
                Markdown.children(heading).forEach(context::render);
            }
            out.tag("/h" + heading.getLevel());
        });
    }

    private void element(String tag, String attribute, String value, Node parent) {
        out.tag(tag, value == null ? Map.of() : Map.of(attribute, value));
        Markdown.children(parent).forEach(context::render);
        out.tag("/" + tag);
    }

    private void raw(String html) {
        out.raw(document.has("tagFilter") ? FILTERED_TAG.matcher(html).replaceAll("&lt;") : html);
    }

    private void onOwnLine(Runnable write) {
        out.line();
        write.run();
        out.line();
    }
}
