package dev.bunj.core.crypto.key;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** A block of PEM. The DEK-Info header is null unless the block is encrypted in OpenSSL's older way. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its bytes never change.
public record PemBlock(String label, String dekInfo, byte[] der) {
    private static final Pattern BLOCK = Pattern.compile(
            "-----BEGIN ([A-Z0-9 ]+)-----(?:\\s*Proc-Type:[^\\n]*\\s*DEK-Info: *(\\S+))?([^-]*)-----END \\1-----");
    private static final int LINE = 64;

    public static List<PemBlock> allIn(byte[] text) {
        return BLOCK.matcher(new String(text, ISO_8859_1))
                .results()
                .map(found -> new PemBlock(
                        found.group(1), found.group(2), Base64.getMimeDecoder().decode(found.group(3))))
                .toList();
    }

    public String text() {
        String headers = dekInfo == null ? "" : "Proc-Type: 4,ENCRYPTED\nDEK-Info: " + dekInfo + "\n\n";
        String body = Base64.getMimeEncoder(LINE, new byte[] {'\n'}).encodeToString(der);
        return "-----BEGIN " + label + "-----\n" + headers + body + "\n-----END " + label + "-----\n";
    }
}
