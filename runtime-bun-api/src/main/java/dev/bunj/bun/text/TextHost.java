package dev.bunj.bun.text;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;

/** text/index.ts names the arguments. */
public final class TextHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("strip", args -> AnsiEscapes.strip(args.string(0)));
        exports.function("width", args -> {
            Columns columns = new Columns(args.bool(1));
            String text = args.bool(2) ? args.string(0) : AnsiEscapes.strip(args.string(0));
            return args.bool(3) ? columns.ofEachCodePoint(text) : columns.of(text);
        });
        exports.function(
                "slice",
                args -> AnsiSlice.slice(
                        args.string(0), args.number(1), args.number(2), args.string(3), new Columns(args.bool(4))));
        exports.function("wrap", args -> {
            AnsiWrap.Options options =
                    new AnsiWrap.Options((int) args.number(1), args.bool(2), args.bool(3), args.bool(4));
            return AnsiWrap.wrap(args.string(0), options, new Columns(args.bool(5)));
        });
        exports.function(
                "escapeHtml",
                args -> args.string(0)
                        .replace("&", "&amp;")
                        .replace("\"", "&quot;")
                        .replace("'", "&#x27;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;"));
    }
}
