package dev.bunj.node.dns;

/** A query that failed. Its message is the code that a program sees. */
final class DnsFailure extends Exception {
    private static final long serialVersionUID = 1;

    DnsFailure(String code) {
        super(code, null, false, false);
    }
}
