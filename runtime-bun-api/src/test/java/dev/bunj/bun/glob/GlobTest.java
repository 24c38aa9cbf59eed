package dev.bunj.bun.glob;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
                    a/**/b        ; a/b a/x/y/b   ; a/xb ab
                    a**b          ; ab axb        ; a/b
                    {**/a,b}      ; x/y/a a b     ; x/b
                    [!a-c]?       ; d😀           ; ax d/
                    !(*.test).ts  ; a.ts          ; a.test.ts a/b.ts
                    +(a|bc)       ; a abca        ; b
                    v{08..12..2}  ; v08 v12       ; v8 v09 v14
                    !*.js         ; a.ts a/b.js   ; a.js
                    {a,[b         ; {a,[b         ; a
                    """)
    void matches(String pattern, String accepted, String refused) {
        Glob glob = Glob.compile(pattern);
        for (String path : accepted.split(" ", -1)) {
            assertTrue(glob.matches(path), path);
        }
        for (String path : refused.split(" ", -1)) {
            assertFalse(glob.matches(path), path);
        }
    }

    @Test
    void endsOnAPatternThatWouldBacktrackForEver() {
        assertFalse(Glob.compile("*a".repeat(50) + "{a,a}".repeat(50) + "b").matches("a".repeat(5000)));
    }

    @Test
    void escapedTextMatchesOnlyItself() {
        String text = "!@(a|b)[c]*{d,e}\\n?";
        assertTrue(Glob.compile(Glob.escape(text)).matches(text));
        assertFalse(Glob.hasWildcards(Glob.escape(text)));
        assertEquals(text, Glob.unescape(Glob.escape(text)));
    }
}
