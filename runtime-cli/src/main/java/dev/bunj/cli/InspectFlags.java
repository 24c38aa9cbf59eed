package dev.bunj.cli;

import dev.bunj.core.engine.Inspection;
import dev.bunj.core.io.StandardStreams;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code --inspect}, {@code --inspect-wait} and {@code --inspect-brk}. */
final class InspectFlags {
    private static final Pattern PLACE = Pattern.compile(
            "(?:ws://)?(?:(?<port>\\d+)|(?<host>[^:/]*)(?::(?<hostPort>\\d+))?)(?:/(?<path>[\\w.~/-]+))?");
    private static final String DEFAULT_PORT = "9229";
    private static final int LOWEST_PORT = 1024;
    private static final int HIGHEST_PORT = 65_535;

    private InspectFlags() {}

    /** Null if no flag asks for a debugger. */
    static Inspection read(ParsedFlags<Flag> flags) {
        Flag flag = flags.has(Flag.INSPECT_BRK)
                ? Flag.INSPECT_BRK
                : flags.has(Flag.INSPECT_WAIT) ? Flag.INSPECT_WAIT : Flag.INSPECT;
        if (!flags.has(flag)) {
            return null;
        }
        String value = Objects.requireNonNullElse(flags.last(flag), "");
        Matcher place = PLACE.matcher(value);
        if (!place.matches()) {
            throw Settings.invalid(flag, value, "[host:]port, and then perhaps /path");
        }
        String host = Objects.requireNonNullElse(place.group("host"), "");
        if (!host.matches("|localhost|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}")) {
            throw Settings.invalid(
                    flag,
                    value,
                    "a loopback address. Whoever reaches the debugger can run code, so forward its port instead");
        }
        String port = Objects.requireNonNullElse(
                place.group("port"), Objects.requireNonNullElse(place.group("hostPort"), DEFAULT_PORT));
        int number = port.length() > 5 ? -1 : Integer.parseInt(port);
        if (number != 0 && (number < LOWEST_PORT || number > HIGHEST_PORT)) {
            throw Settings.invalid(flag, value, "a port from 1024 to 65535, or 0 for any");
        }
        Inspection.Start start = switch (flag) {
            case INSPECT_BRK -> Inspection.Start.PAUSED;
            case INSPECT_WAIT -> Inspection.Start.ONCE_ATTACHED;
            default -> Inspection.Start.AT_ONCE;
        };
        return new Inspection(
                (host.startsWith("127") ? host : "127.0.0.1") + ":" + number,
                place.group("path"),
                start,
                line -> StandardStreams.OF_PROCESS.printError(line + "\n"));
    }
}
