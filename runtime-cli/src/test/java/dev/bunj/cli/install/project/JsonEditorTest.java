package dev.bunj.cli.install.project;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonEditorTest {
    private static final List<String> KEY = List.of("dependencies", "m");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                          | {~  'dependencies': {~    'm': '1'~  }~}
            {'n':1.50}                                  | {'n':1.50,'dependencies':{'m':'1'}}
            { 'dependencies': { 'a': '', 'z': '' } }    | { 'dependencies': { 'a': '', 'm': '1', 'z': '' } }
            { 'dependencies': { 'z': '', 'a': '' } }    | { 'dependencies': { 'z': '', 'a': '', 'm': '1' } }
            {~   'dependencies': {},~   'x': [1,2]~}    | {~   'dependencies': {~      'm': '1'~   },~   'x': [1,2]~}
            {~ // note~ 'dependencies': {'m' : '0',},~} | {~ // note~ 'dependencies': {'m' : '1',},~}
            """)
    void setsAValueInTheStyleOfTheFile(String before, String after) {
        assertEquals(json(after), new JsonEditor(json(before)).set(KEY, "1"));
    }

    @Test
    void removingUndoesAddingInAnyLayout() {
        Random random = new Random(7);
        for (int round = 0; round < 300; round++) {
            String gap = List.of("", " ", "\n\t", "\r\n    ").get(random.nextInt(4));
            StringJoiner members = new StringJoiner("," + gap, "{" + gap, gap + "}");
            for (String name : List.of("a", "z", "é", "b").subList(0, 1 + random.nextInt(4))) {
                members.add(json("'" + name + "': "
                        + List.of("'}'", "-1e3", "null", "[{}]").get(random.nextInt(4))));
            }
            String text =
                    random.nextBoolean() ? members.toString() : json("{" + gap + "'dependencies': ") + members + "}";
            String added = new JsonEditor(text).set(KEY, "1");
            assertEquals(
                    "1", Fields.of(Json.parse("", added)).object("dependencies").text("m"));
            assertEquals(text, new JsonEditor(added).remove(KEY));
        }
    }

    private static String json(String text) {
        return text.replace('\'', '"').replace('~', '\n');
    }
}
