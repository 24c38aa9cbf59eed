package dev.bunj.bun.markdown;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.Set;

public final class MarkdownHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("html", args -> MarkdownHtml.of(parse(args)));
        exports.function("tree", args -> MarkdownTree.of(parse(args)));
    }

    private static Markdown parse(Arguments args) {
        return new Markdown(args.string(0), Set.copyOf(args.get(1).asStrings()));
    }
}
