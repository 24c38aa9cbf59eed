package dev.bunj.core.module.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModuleSyntaxTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "import 'a'",
                "export {}",
                "if (a) { import.meta.url }",
                "#!/bin/x\nexport default 1",
                "const r = /[/'{]/; export { r }",
                "const t = `${{ a: `}` }.a}`; export { t }",
                "a++ / 2; b = '/{'; export {}"
            })
    void findsEsModules(String code) {
        assertTrue(ModuleSyntax.of(code).isEsModule());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "import('a')",
                "a.import; a.export",
                "'export {}'",
                "// import 'a'",
                "/* export {} */",
                "`\nimport 'a'`",
                "x = { import: 1, export: 2 }",
                "return /export {}/",
                "class A { import() {} export() {} }"
            })
    void isNotFooledByLookalikes(String code) {
        assertFalse(ModuleSyntax.of(code).isEsModule());
    }

    @Test
    void givesAnEsModuleOnlyTheNamesThatItDoesNotDeclare() {
        String code = "const __dirname = f(__filename); typeof module; require('a'); export {}";
        assertEquals(List.of("require", "__filename"), ModuleSyntax.of(code).commonJsNames());
    }

    @Test
    void theLexerEndsOnAnyText() {
        Random random = new Random(1);
        String alphabet = "`'\"/\\{}$*[]()\n a1@#.<";
        for (int round = 0; round < 5000; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(30), 0, alphabet.length()).forEach(index -> text.append(alphabet.charAt(index)));
            int end = 0;
            for (Lexer.Token token : Lexer.tokenize(text.toString())) {
                assertTrue(token.start() >= end && token.end() <= text.length(), text.toString());
                end = token.end();
            }
            assertNotNull(DecoratorMetadata.addTo("class A {" + text));
        }
    }
}
