package dev.bunj.core.crypto.cipher;

import dev.bunj.core.errors.ScriptError;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A cipher with its key size and mode. The nid is OpenSSL's number for it. */
public record CipherKind(String name, String family, int keyLength, String mode, int nid) {
    private static final Map<String, CipherKind> BY_NAME = catalog();

    /** Null for an unknown name. */
    static CipherKind find(String name) {
        return BY_NAME.get(name.toLowerCase(Locale.ROOT));
    }

    static CipherKind find(int nid) {
        return BY_NAME.values().stream()
                .filter(kind -> kind.nid == nid)
                .findAny()
                .orElse(null);
    }

    public static CipherKind named(String name) {
        CipherKind kind = find(name);
        if (kind == null) {
            throw ScriptError.plain("ERR_CRYPTO_UNKNOWN_CIPHER", "Unknown cipher");
        }
        return kind;
    }

    static List<String> names() {
        return BY_NAME.keySet().stream().sorted().toList();
    }

    /** The block size of the underlying cipher, whatever the mode. */
    int blockLength() {
        return family.equals("des") ? 8 : 16;
    }

    public int ivLength() {
        return switch (mode) {
            case "ecb" -> 0;
            case "gcm", "ccm", "ocb", "poly1305" -> 12;
            case "wrap" -> family.equals("des") ? 0 : 8;
            case "wrap-pad" -> 4;
            default -> blockLength();
        };
    }

    boolean acceptsIv(int length) {
        return switch (mode) {
            case "gcm" -> length >= 1 && length <= 128;
            case "ccm" -> length >= 7 && length <= 13;
            case "ocb" -> length >= 1 && length <= 15;
            default -> length == ivLength();
        };
    }

    Map<String, Object> describe() {
        Map<String, Object> info = new LinkedHashMap<>();
        String shownMode = switch (mode) {
            case "cfb8" -> "cfb";
            case "wrap-pad" -> "wrap";
            case "poly1305" -> "stream";
            default -> mode;
        };
        info.put("mode", shownMode);
        info.put("name", name);
        info.put("nid", nid);
        info.put("keyLength", keyLength);
        info.put(
                "blockSize",
                switch (shownMode) {
                    case "stream" -> null;
                    case "ecb", "cbc", "ocb" -> blockLength();
                    case "wrap" -> 8;
                    default -> 1;
                });
        info.put("ivLength", ivLength() == 0 ? null : ivLength());
        return info;
    }

    private static Map<String, CipherKind> catalog() {
        Map<String, CipherKind> all = new HashMap<>();
        addSizes(all, "aes", "ecb 418 422 426,cbc 419 423 427,ofb 420 424 428,cfb 421 425 429,cfb8 653 654 655");
        addSizes(all, "aes", "ctr 904 905 906,gcm 895 898 901,ccm 896 899 902,ocb 958 959 960");
        addSizes(all, "aes", "wrap 788 789 790,wrap-pad 897 900 903");
        addSizes(all, "aria", "ecb 1065 1070 1075,cbc 1066 1071 1076,cfb 1067 1072 1077,ofb 1068 1073 1078");
        addSizes(all, "aria", "ctr 1069 1074 1079,cfb8 1083 1084 1085,ccm 1120 1121 1122,gcm 1123 1124 1125");
        addSizes(all, "camellia", "ecb 754 755 756,cbc 751 752 753,cfb 757 758 759,cfb8 763 764 765");
        addSizes(all, "camellia", "ofb 766 767 768,ctr 963 967 971");
        add(all, new CipherKind("des-ede", "des", 16, "ecb", 32), "des-ede-ecb");
        add(all, new CipherKind("des-ede-cbc", "des", 16, "cbc", 43));
        add(all, new CipherKind("des-ede-cfb", "des", 16, "cfb", 60));
        add(all, new CipherKind("des-ede-ofb", "des", 16, "ofb", 62));
        add(all, new CipherKind("des-ede3", "des", 24, "ecb", 33), "des-ede3-ecb");
        add(all, new CipherKind("des-ede3-cbc", "des", 24, "cbc", 44), "des3");
        add(all, new CipherKind("des-ede3-cfb", "des", 24, "cfb", 61));
        add(all, new CipherKind("des-ede3-cfb8", "des", 24, "cfb8", 659));
        add(all, new CipherKind("des-ede3-ofb", "des", 24, "ofb", 63));
        add(all, new CipherKind("id-smime-alg-cms3deswrap", "des", 24, "wrap", 246), "des3-wrap");
        add(all, new CipherKind("sm4-ecb", "sm4", 16, "ecb", 1133));
        add(all, new CipherKind("sm4-cbc", "sm4", 16, "cbc", 1134), "sm4");
        add(all, new CipherKind("sm4-ofb", "sm4", 16, "ofb", 1135));
        add(all, new CipherKind("sm4-cfb", "sm4", 16, "cfb", 1137));
        add(all, new CipherKind("sm4-ctr", "sm4", 16, "ctr", 1139));
        add(all, new CipherKind("chacha20", "chacha20", 32, "stream", 1019));
        add(all, new CipherKind("chacha20-poly1305", "chacha20", 32, "poly1305", 1018));
        return all;
    }

    /** Each row is a mode and its nids for keys of 128, 192 and 256 bits. */
    private static void addSizes(Map<String, CipherKind> all, String family, String rows) {
        for (String row : rows.split(",", -1)) {
            String[] cells = row.split(" ", -1);
            String mode = cells[0];
            boolean isWrap = mode.startsWith("wrap");
            boolean isNamedById = family.equals("aes") && (isWrap || mode.equals("gcm") || mode.equals("ccm"));
            for (int size = 1; size <= 3; size++) {
                int bits = 64 + 64 * size;
                String plain = family + "-" + bits + "-" + mode;
                String joined = family + bits + "-" + mode;
                String shortName = isWrap ? joined : mode.equals("cbc") ? family + bits : plain;
                int nid = Integer.parseInt(cells[size]);
                add(
                        all,
                        new CipherKind(isNamedById ? "id-" + joined : plain, family, bits / 8, mode, nid),
                        plain,
                        shortName);
            }
        }
    }

    private static void add(Map<String, CipherKind> all, CipherKind kind, String... aliases) {
        all.put(kind.name, kind);
        for (String alias : aliases) {
            all.put(alias, kind);
        }
    }
}
