package dev.bunj.bun.markdown;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.ext.autolink.AutolinkType;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.task.list.items.TaskListItemMarker;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;
import org.commonmark.node.Block;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.Parser;

/** A parsed document. markdown/index.ts lists the options. */
final class Markdown {
    private final Set<String> options;
    private final List<Extension> extensions = new ArrayList<>();
    private final Map<String, Integer> slugCounts = new HashMap<>();
    private final Node root;

    Markdown(String text, Set<String> options) {
        this.options = options;
        addIf("tables", TablesExtension.create());
        addIf("strikethrough", StrikethroughExtension.create());
        addIf("tasklists", TaskListItemsExtension.create());
        Set<AutolinkType> links = EnumSet.allOf(AutolinkType.class);
        links.removeIf(type -> !has(type.name().toLowerCase(Locale.ROOT)));
        if (!links.isEmpty()) {
            extensions.add(AutolinkExtension.builder().linkTypes(links).build());
        }
        Set<Class<? extends Block>> blocks = new LinkedHashSet<>(List.of(
                BlockQuote.class,
                Heading.class,
                FencedCodeBlock.class,
                HtmlBlock.class,
                ThematicBreak.class,
                ListBlock.class,
                IndentedCodeBlock.class));
        blocks.removeIf(type -> (type == HtmlBlock.class && has("noHtmlBlocks"))
                || (type == IndentedCodeBlock.class && has("noIndentedCodeBlocks")));
        root = Parser.builder()
                .extensions(extensions)
                .enabledBlockTypes(blocks)
                .build()
                .parse(text);
    }

    private void addIf(String option, Extension extension) {
        if (has(option)) {
            extensions.add(extension);
        }
    }

    boolean has(String option) {
        return options.contains(option);
    }

    Node root() {
        return root;
    }

    List<Extension> extensions() {
        return extensions;
    }

    /** Null without the option. Ask once for each heading, in order: a repeated one gets a number. */
    String nextId(Heading heading) {
        if (!has("ids")) {
            return null;
        }
        String slug = plainText(heading)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}\\s_-]", "")
                .strip()
                .replaceAll("[\\s_-]+", "-");
        int earlier = slugCounts.merge(slug, 1, Integer::sum) - 1;
        return earlier == 0 ? slug : slug + "-" + earlier;
    }

    /** Null for an item that is no task. */
    static Boolean isChecked(Node item) {
        return item.getFirstChild() instanceof TaskListItemMarker marker ? marker.isChecked() : null;
    }

    static List<Node> children(Node node) {
        return Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext)
                .toList();
    }

    static String plainText(Node node) {
        return switch (node) {
            case Text text -> text.getLiteral();
            case Code code -> code.getLiteral();
            default -> children(node).stream().map(Markdown::plainText).collect(Collectors.joining());
        };
    }
}
