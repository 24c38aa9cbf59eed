package dev.bunj.bun.shell;

import dev.bunj.core.posix.NativeText;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The built-in {@code echo}. */
final class Echo {
    private static final Pattern OPTIONS = Pattern.compile("-[neE]+");
    private static final Pattern ESCAPE =
            Pattern.compile("\\\\(?:([abefnrtv\\\\c])|0([0-7]{0,3})|x(\\p{XDigit}{1,2}))");

    private Echo() {}

    static int run(Invoked call) {
        List<String> words = call.operands();
        StringBuilder options = new StringBuilder();
        while (!words.isEmpty() && OPTIONS.matcher(words.getFirst()).matches()) {
            options.append(words.removeFirst());
        }
        String text = String.join(" ", words) + (options.indexOf("n") < 0 ? "\n" : "");
        byte[] bytes = options.lastIndexOf("e") > options.lastIndexOf("E") ? unescape(text) : NativeText.encode(text);
        call.write(bytes, bytes.length);
        return 0;
    }

    private static byte[] unescape(String text) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int done = 0;
        for (Matcher escape = ESCAPE.matcher(text); escape.find(); done = escape.end()) {
            out.writeBytes(NativeText.encode(text.substring(done, escape.start())));
            if (escape.group(2) != null) {
                out.write(Integer.parseInt("0" + escape.group(2), 8));
            } else if (escape.group(3) != null) {
                out.write(Integer.parseInt(escape.group(3), 16));
            } else if (escape.group(1).equals("c")) {
                return out.toByteArray();
            } else {
                out.write("\007\b\033\f\n\r\t\013\\".charAt("abefnrtv\\".indexOf(escape.group(1))));
            }
        }
        out.writeBytes(NativeText.encode(text.substring(done)));
        return out.toByteArray();
    }
}
