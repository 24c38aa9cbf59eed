package dev.bunj.core.engine;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.ExecutionEventNode;
import com.oracle.truffle.api.instrumentation.Instrumenter;
import com.oracle.truffle.api.instrumentation.SourceSectionFilter;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Counts how often each statement and function of some files runs. Positions are those of the code that was run. */
public final class ExecutionCounter {
    /** {@code endColumn} is that of the last character. */
    public record Span(String file, boolean isFunction, int line, int column, int endLine, int endColumn) {}

    private static final Pattern CLASS = Pattern.compile("class\\b");

    private final Map<Span, long[]> counts = new HashMap<>();

    /** Starts counting in the files that are loaded from now on. */
    public ExecutionCounter(JsEngine engine, Predicate<String> files) {
        Instrumenter instrumenter = engine.realm().getEnv().lookup(Instrumenter.class);
        for (boolean functions : List.of(false, true)) {
            SourceSectionFilter filter = SourceSectionFilter.newBuilder()
                    .sourceIs(source -> files.test(source.getName()))
                    .tagIs(functions ? StandardTags.RootTag.class : StandardTags.StatementTag.class)
                    .build();
            instrumenter.attachLoadSourceSectionListener(filter, event -> counter(event.getNode(), functions), false);
            instrumenter.attachExecutionEventFactory(
                    filter, context -> new Increment(counter(context.getInstrumentedNode(), functions)));
        }
    }

    public synchronized Map<Span, Long> counts() {
        Map<Span, Long> result = new HashMap<>();
        counts.forEach((span, count) -> result.put(span, count[0]));
        return result;
    }

    private synchronized long[] counter(Node node, boolean isFunction) {
        // An async function has two bodies, and only their roots agree on its place.
        SourceSection section = (isFunction ? node.getRootNode() : node).getSourceSection();
        boolean isWholeFile =
                isFunction && section.getCharLength() >= section.getSource().getLength();
        // A constructor that nobody wrote has the place of its class.
        if (isWholeFile
                || !section.isAvailable()
                || (isFunction && CLASS.matcher(section.getCharacters()).lookingAt())) {
            return new long[1];
        }
        Span span = new Span(
                section.getSource().getName(),
                isFunction,
                section.getStartLine(),
                section.getStartColumn(),
                section.getEndLine(),
                section.getEndColumn());
        return counts.computeIfAbsent(span, _ -> new long[1]);
    }

    private static final class Increment extends ExecutionEventNode {
        private final long[] count;

        Increment(long[] count) {
            this.count = count;
        }

        @Override
        protected void onEnter(VirtualFrame frame) {
            count[0]++;
        }
    }
}
