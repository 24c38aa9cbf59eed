package dev.bunj.cli.install.config;

import dev.bunj.cli.install.graph.NamedSpec;
import dev.bunj.cli.install.support.InstallError;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The least time since a version was published, for it to be chosen. Zero turns the rule off. */
public record ReleaseAge(Duration least, List<String> exemptions) {
    private static final Map<String, Integer> UNIT_SECONDS =
            Map.of("", 1, "s", 1, "m", 60, "h", 3600, "d", 86_400, "w", 604_800);

    static ReleaseAge parse(String text, List<String> exemptions) {
        Matcher age = Pattern.compile(
                        "(\\d+(?:\\.\\d+)?) *(?:([smhdw])(?:ec(?:ond)?s?|in(?:ute)?s?|ours?|ays?|eeks?)?)?")
                .matcher(text);
        if (!age.matches()) {
            throw new InstallError("The minimum release age \"" + text + "\" must be seconds, or a time such as 3d");
        }
        int unit = UNIT_SECONDS.get(Objects.requireNonNullElse(age.group(2), ""));
        return new ReleaseAge(Duration.ofSeconds((long) (Double.parseDouble(age.group(1)) * unit)), exemptions);
    }

    public boolean appliesTo(String name) {
        return !least.isZero() && !exemptions.contains(name);
    }

    /** {@code published} is null if the registry does not say. */
    public boolean allows(String name, String version, String published) {
        if (!appliesTo(name) || published == null) {
            return true;
        }
        for (String exemption : exemptions) {
            NamedSpec exempt = NamedSpec.parse(exemption);
            if (exempt.name().equals(name)
                    && List.of(exempt.restOr("").split(" *\\|\\| *", -1)).contains(version)) {
                return true;
            }
        }
        try {
            return Instant.parse(published).plus(least).isBefore(Instant.now());
        } catch (DateTimeException _) {
            return false;
        }
    }
}
