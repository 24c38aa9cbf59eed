package dev.bunj.bun.semver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
                    ^1.2.3        ; 1.2.3 1.99.0        ; 1.2.2 2.0.0 2.0.0-0 1.3.0-a
                    ^0.2.3        ; 0.2.9               ; 0.3.0
                    ^0.0.2rc1     ; 0.0.2 0.0.2-rc1     ; 0.0.3 0.0.2-alpha
                    ^0.x          ; 0.9.0               ; 1.0.0
                    ~> 1.2        ; 1.2.9               ; 1.3.0
                    1.2.3 - 2     ; 1.2.3 2.9.9         ; 1.2.2 3.0.0
                    >1.2 <=3      ; 1.3.0 3.9.0         ; 1.2.9 4.0.0
                    <1 || >=2.1.0 ; 0.9.0 2.1.0         ; 1.0.0 1.0.0-a 2.0.9
                    >=1.0.0-rc.2  ; 1.0.0-rc.10 1.0.0   ; 1.0.0-rc.1 1.0.1-rc.3
                    latest        ; 0.0.1 9.0.0         ; 1.0.0-a
                    """)
    void holdsWhatNpmHolds(String text, String inside, String outside) {
        Range range = Range.parse(text);
        for (String version : inside.split(" ", -1)) {
            assertTrue(range.contains(Version.parse(version)), version);
        }
        for (String version : outside.split(" ", -1)) {
            assertFalse(range.contains(Version.parse(version)), version);
        }
    }

    @Test
    void tellsARangeFromATag() {
        assertTrue(Range.parse(">= 1.2 <2 || 3.x").isWellFormed());
        assertTrue(Range.parse("").isWellFormed());
        assertFalse(Range.parse("next").isWellFormed());
    }

    @Test
    void picksTheHighestVersion() {
        List<Version> versions = Stream.of("1.9.0", "v1.10.0+build", "1.11.0-a", "2.0.0")
                .map(Version::parse)
                .toList();
        assertEquals("1.10.0", Range.parse("^1").highestOf(versions).toString());
        assertNull(Range.parse("3").highestOf(versions));
    }
}
