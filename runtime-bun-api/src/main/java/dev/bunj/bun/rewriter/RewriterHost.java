package dev.bunj.bun.rewriter;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.runtime.ScriptRuntime;
import org.jsoup.select.Evaluator;
import org.jsoup.select.QueryParser;

public final class RewriterHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.action("checkSelector", args -> compile(args.string(0)));
        // A compiled selector remembers the elements that it has seen, so each document gets fresh ones.
        exports.function(
                "scan",
                args -> HtmlScanner.scan(
                        args.string(0),
                        args.get(1).asStrings().stream()
                                .map(RewriterHost::compile)
                                .toList()));
    }

    private static Evaluator compile(String selector) {
        try {
            return QueryParser.parse(selector);
        } catch (IllegalStateException | IllegalArgumentException invalid) {
            throw ScriptError.plain(null, "Invalid selector: " + invalid.getMessage());
        }
    }
}
