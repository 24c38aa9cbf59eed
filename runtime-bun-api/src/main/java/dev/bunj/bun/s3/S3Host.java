package dev.bunj.bun.s3;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.runtime.ScriptRuntime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Signatures and XML for the S3 client, which sends its requests with {@code fetch}. */
public final class S3Host implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("authorize", args -> {
            SignatureV4.Request request = request(args.get(1));
            return List.of(request.target(), signer(args.get(0)).authorize(request));
        });
        exports.function("presign", args -> signer(args.get(0)).presign(request(args.get(1)), args.int64(2)));
        exports.function("parseXml", args -> XmlTree.parse(args.string(0)));
    }

    private static SignatureV4 signer(JsValue credentials) {
        return new SignatureV4(
                credentials.get("accessKeyId").asString(),
                credentials.get("secretAccessKey").asString(),
                credentials.get("region").asString(),
                Instant.now());
    }

    private static SignatureV4.Request request(JsValue request) {
        return new SignatureV4.Request(
                request.get("method").asString(),
                request.get("path").asString(),
                definedFields(request.get("query")),
                definedFields(request.get("headers")));
    }

    private static Map<String, String> definedFields(JsValue object) {
        Map<String, String> fields = new HashMap<>();
        for (String name : object.keys(true)) {
            if (!object.get(name).isNullish()) {
                fields.put(name, object.get(name).asString());
            }
        }
        return fields;
    }
}
