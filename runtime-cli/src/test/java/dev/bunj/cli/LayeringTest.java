package dev.bunj.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayeringTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.bunj");

    @Test
    void noLayerUsesOneAboveIt() {
        forbid("dev.bunj.core..", "dev.bunj.node..", "dev.bunj.bun..", "dev.bunj.cli..");
        forbid("dev.bunj.node..", "dev.bunj.bun..", "dev.bunj.cli..");
        forbid("dev.bunj.bun..", "dev.bunj.cli..");
    }

    @Test
    void theEngineAndTheLoopKnowNoBuiltIn() {
        forbid("dev.bunj.core.engine..", "dev.bunj.core.module..", "dev.bunj.core.net..", "dev.bunj.core.web..");
        forbid("dev.bunj.core.loop..", "dev.bunj.core.net..", "dev.bunj.core.web..", "io.netty..");
    }

    @Test
    void graalStaysInTheEngine() {
        confine("dev.bunj.core.engine..", "com.oracle..", "org.graalvm.polyglot..");
    }

    @Test
    void jnaStaysInPosix() {
        confine("dev.bunj.core.posix..", "com.sun.jna..");
    }

    @Test
    void noStaticFieldCanBeAssigned() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({"runtime-core, #node/", "runtime-core, #bun/", "runtime-node-compat, #bun/"})
    void noFacadeImportsOneAboveIt(String module, String forbidden) throws IOException {
        List<Path> offenders = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Launch.CHECKOUT.resolve(module + "/src/main/ts"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Files.readString(file).contains('"' + forbidden)) {
                    offenders.add(file);
                }
            }
        }
        assertEquals(List.of(), offenders);
    }

    private static void forbid(String user, String... used) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(CLASSES);
    }

    private static void confine(String home, String... used) {
        noClasses()
                .that()
                .resideOutsideOfPackage(home)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(CLASSES);
    }
}
