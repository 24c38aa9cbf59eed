package dev.bunj.cli.install.config;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bunj.cli.install.support.InstallLog;
import dev.bunj.core.io.Environment;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistriesTest {
    private static final String NPMRC = """
            registry = https://main.test/npm/ ; a comment
            //main.test:443/npm/:_authToken=${TOKEN}
            @team:registry=http://team.test
            //team.test/:username=ann
            //team.test/:_password="cHc="
            //files.test/own/:_auth=abc
            """;
    private static final String BUNFIG = """
            [install.scopes]
            corp = { url = "https://corp.test/", token = "$TOKEN" }
            "@url" = "https://me:p%40ss@url.test/"
            """;

    @ParameterizedTest
    @CsvSource(textBlock = """
            plain,   ,                   https://main.test/a.tgz,       Bearer secret
            plain,   ,                   http://main.test/npm/a.tgz,
            plain,   ,                   https://main.test:8443/npm/a,
            plain,   ,                   https://main.test.other.test/,
            plain,   https://other.test, https://other.test/plain,
            @team/a, ,                   http://team.test/a,            Basic YW5uOnB3
            @corp/a, ,                   https://corp.test/a,           Bearer secret
            @corp/a, ,                   https://cdn.test/a,
            @url/a,  ,                   https://url.test/a,            Basic bWU6cEBzcw==
            plain,   ,                   https://corp.test/a,
            ,        ,                   https://files.test/own/a.tgz,  Basic abc
            ,        ,                   https://files.test/owner/a,
            ,        ,                   http://files.test/own/a.tgz,
            """)
    void credentialsGoOnlyWhereTheyBelong(String packageName, String chosenRegistry, String url, String expected) {
        Environment environment = new Environment(Map.of("TOKEN", "secret"));
        Npmrc npmrc = new Npmrc();
        npmrc.read(NPMRC, "/", environment);
        InstallBunfig bunfig = new InstallBunfig(environment, new InstallLog(InstallLog.Level.SILENT, false));
        bunfig.read("bunfig.toml", BUNFIG);
        Registries registries = new Registries(npmrc, bunfig, chosenRegistry, null, () -> "");
        assertEquals(expected, registries.authorization(WebAddress.parse(url), packageName));
    }
}
