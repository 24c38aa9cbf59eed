package dev.bunj.embed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.bunj.core.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Programs are compiled against embedding-api.txt. A line may be added to it, but none may be changed or removed. */
class ApiTest {
    @Test
    void theApiIsWhatWasReleased() throws IOException {
        List<String> signatures = new ArrayList<>();
        for (JavaClass found : new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.bunj.embed")) {
            Class<?> type = found.reflect();
            if (Modifier.isPublic(type.getModifiers())) {
                Stream.<Executable[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods())
                        .flatMap(Stream::of)
                        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                        .forEach(member -> signatures.add(
                                member.toGenericString().replaceAll("java\\.[a-z.]+|dev\\.bunj\\.embed\\.", "")));
            }
        }
        String actual = signatures.stream().sorted().collect(Collectors.joining("\n", "", "\n"));
        assertFalse(actual.contains("dev.bunj"), "The API names an internal type");
        try (InputStream released = ApiTest.class.getResourceAsStream("/embedding-api.txt")) {
            assertEquals(new String(released.readAllBytes(), UTF_8), actual);
        }
    }

    @Test
    void everyOtherPackageIsMarkedInternal() throws ClassNotFoundException {
        Set<String> roots = new TreeSet<>();
        for (JavaClass found : new ClassFileImporter().importPackages("dev.bunj")) {
            roots.add(found.getPackageName().replaceFirst("^(dev\\.bunj\\.\\w+).*", "$1"));
        }
        assertTrue(roots.remove("dev.bunj.embed"));
        for (String root : roots) {
            assertTrue(Class.forName(root + ".package-info").isAnnotationPresent(Internal.class), root);
        }
    }
}
