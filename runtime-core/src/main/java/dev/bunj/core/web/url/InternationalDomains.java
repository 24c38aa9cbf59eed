package dev.bunj.core.web.url;

import java.util.Set;
import org.graalvm.shadowed.com.ibm.icu.text.IDNA;
import org.graalvm.shadowed.com.ibm.icu.util.ICUException;

/** UTS 46 with the URL standard's options. Only a domain that needs ICU loads this class. */
final class InternationalDomains {
    private static final IDNA UTS46 = IDNA.getUTS46Instance(
            IDNA.CHECK_BIDI | IDNA.CHECK_CONTEXTJ | IDNA.NONTRANSITIONAL_TO_ASCII | IDNA.NONTRANSITIONAL_TO_UNICODE);
    private static final Set<IDNA.Error> TOLERATED = Set.of(
            IDNA.Error.EMPTY_LABEL,
            IDNA.Error.LABEL_TOO_LONG,
            IDNA.Error.DOMAIN_NAME_TOO_LONG,
            IDNA.Error.LEADING_HYPHEN,
            IDNA.Error.TRAILING_HYPHEN,
            IDNA.Error.HYPHEN_3_4);

    private InternationalDomains() {}

    /** Null if the domain is invalid. */
    static String toAscii(String domain) {
        IDNA.Info info = new IDNA.Info();
        try {
            String ascii = UTS46.nameToASCII(domain, new StringBuilder(), info).toString();
            return TOLERATED.containsAll(info.getErrors()) ? ascii : null;
        } catch (ICUException _) {
            return null;
        }
    }

    static String toUnicode(String domain) {
        return UTS46.nameToUnicode(domain, new StringBuilder(), new IDNA.Info()).toString();
    }
}
