package dev.bunj.core.compression;

import java.util.LinkedHashMap;
import java.util.Map;

/** The names of Zstandard's error numbers. */
final class ZstdErrors {
    private static final String TABLE = """
            0:no_error 1:GENERIC 10:prefix_unknown 12:version_unsupported 14:frameParameter_unsupported
            16:frameParameter_windowTooLarge 20:corruption_detected 22:checksum_wrong 24:literals_headerWrong
            30:dictionary_corrupted 32:dictionary_wrong 34:dictionaryCreation_failed 40:parameter_unsupported
            41:parameter_combination_unsupported 42:parameter_outOfBound 44:tableLog_tooLarge
            46:maxSymbolValue_tooLarge 48:maxSymbolValue_tooSmall 50:stabilityCondition_notRespected 60:stage_wrong
            62:init_missing 64:memory_allocation 66:workSpace_tooSmall 70:dstSize_tooSmall 72:srcSize_wrong
            74:dstBuffer_null 80:noForwardProgress_destFull 82:noForwardProgress_inputEmpty""";

    private ZstdErrors() {}

    static Map<String, Integer> numbersByName() {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        for (String entry : TABLE.replace('\n', ' ').split(" ", -1)) {
            int colon = entry.indexOf(':');
            numbers.put("ZSTD_error_".concat(entry.substring(colon + 1)), Integer.parseInt(entry, 0, colon, 10));
        }
        return numbers;
    }

    static String nameOf(int number) {
        return numbersByName().entrySet().stream()
                .filter(entry -> entry.getValue() == number)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("ZSTD_error_GENERIC");
    }
}
