package dev.bunj.core.io;

import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.SystemError;
import java.nio.ByteBuffer;

/** The descriptors that a runtime treats as its standard input, output and error. */
public record StandardStreams(int input, int output, int error) {
    public static final StandardStreams OF_PROCESS = new StandardStreams(0, 1, 2);

    /** The real descriptor behind one that the program names. */
    public int actual(int descriptor) {
        return switch (descriptor) {
            case 0 -> input;
            case 1 -> output;
            case 2 -> error;
            default -> descriptor;
        };
    }

    /** Writes a message. One that nobody is reading is dropped, as {@code console.log} drops it. */
    public void print(int descriptor, String text) {
        try {
            Descriptors.writeAll(actual(descriptor), ByteBuffer.wrap(Utf8.encode(text)));
        } catch (SystemError _) {
            // There is nowhere left to report it.
        }
    }

    public void printError(String text) {
        print(2, text);
    }
}
