package dev.bunj.bun.s3;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The worked examples of the Amazon S3 API Reference, with its example keys. */
class SignatureV4Test {
    private static final SignatureV4 SIGNER = new SignatureV4(
            "AKIAIOSFODNN7EXAMPLE",
            "wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY",
            "us-east-1",
            Instant.parse("2013-05-24T00:00:00Z"));
    private static final String HOST = "examplebucket.s3.amazonaws.com";
    private static final String EMPTY_BODY = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";

    @Test
    void getsARangeOfAnObject() {
        assertEquals(
                "AWS4-HMAC-SHA256 Credential=AKIAIOSFODNN7EXAMPLE/20130524/us-east-1/s3/aws4_request,"
                        + " SignedHeaders=host;range;x-amz-content-sha256;x-amz-date,"
                        + " Signature=f0e8bdb87c964420e857bd35b5d6ed310bd44f0170aba48dd91039c6036bdb41",
                authorization("GET", "/test.txt", Map.of(), Map.of("range", "bytes=0-9")));
    }

    @Test
    void putsAnObject() {
        Map<String, String> headers = Map.of(
                "date", "Fri, 24 May 2013 00:00:00 GMT",
                "x-amz-storage-class", "REDUCED_REDUNDANCY",
                "x-amz-content-sha256", "44ce7dd67c959e0d3524ffac1771dfbba87d2b6b4b4e99e42034a8b803f8b072");
        assertSigned(
                "98ad721746da40c64f1a55b78f14c238d841ea1380cd77a1b5971af0ece108bd",
                authorization("PUT", "/test$file.text", Map.of(), headers));
    }

    @Test
    void signsQueries() {
        assertSigned(
                "fea454ca298b7da1c68078a5d1bdbfbbe0d65c699e0f91ac7a200a0136783543",
                authorization("GET", "/", Map.of("lifecycle", ""), Map.of()));
        assertSigned(
                "34b48302e7b5fa45bde8084f4b7868a86f0a534bc59db6670ed5711ef69dc6f7",
                authorization("GET", "/", Map.of("prefix", "J", "max-keys", "2"), Map.of()));
    }

    @Test
    void presignsAUrl() {
        assertSigned(
                "aeeed9bbccd4d02ee5c0109b86d86835f995330da4c265957d157751f604d404",
                SIGNER.presign(new SignatureV4.Request("GET", "/test.txt", Map.of(), Map.of("host", HOST)), 86400));
    }

    private static String authorization(
            String method, String path, Map<String, String> query, Map<String, String> others) {
        Map<String, String> headers = new HashMap<>(Map.of("host", HOST, "x-amz-content-sha256", EMPTY_BODY));
        headers.putAll(others);
        return SIGNER.authorize(new SignatureV4.Request(method, path, query, headers))
                .get("authorization");
    }

    private static void assertSigned(String signature, String signed) {
        assertTrue(signed.contains("Signature=" + signature), signed);
    }
}
