package dev.bunj.node.http2;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;

/** The frames of {@code node:http2}. http2/host.ts documents its operations. */
public final class Http2Host implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("openReader", args -> new FrameReader(args.bool(0)));
        exports.function("read", args -> args.host(0, FrameReader.class).read(args.bytes(1)));
        exports.action(
                "limitReader",
                args -> args.host(0, FrameReader.class).limit(args.int64(1), args.int32(2), args.int64(3)));

        exports.function("openWriter", _ -> new FrameWriter());
        exports.action("limitWriter", args -> writer(args).limit(args.int64(1), args.int32(2)));
        exports.action("data", args -> writer(args).data(args.int32(1), args.bytes(2), args.bool(3)));
        exports.action(
                "headers",
                args -> writer(args)
                        .headers(
                                args.int32(1),
                                args.get(2).asStrings(),
                                args.get(3).asStrings(),
                                args.bool(4)));
        exports.action(
                "pushPromise",
                args -> writer(args)
                        .pushPromise(args.int32(1), args.int32(2), args.get(3).asStrings()));
        exports.action("reset", args -> writer(args).reset(args.int32(1), args.int64(2)));
        exports.action("ping", args -> writer(args).ping(args.bytes(1), args.bool(2)));
        exports.action("goaway", args -> writer(args).goaway(args.int32(1), args.int64(2), args.bytes(3)));
        exports.action("windowUpdate", args -> writer(args).windowUpdate(args.int32(1), args.int32(2)));
        exports.action("frame", args -> writer(args).frame(args.int32(1), args.int32(2), args.int32(3), args.bytes(4)));
        exports.function("takeOutput", args -> writer(args).takeOutput());
    }

    private static FrameWriter writer(Arguments args) {
        return args.host(0, FrameWriter.class);
    }
}
