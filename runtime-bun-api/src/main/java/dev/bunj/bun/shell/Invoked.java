package dev.bunj.bun.shell;

import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.NativeText;
import dev.bunj.core.posix.SystemError;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** One run of a built-in command. */
final class Invoked {
    private final Shell shell;
    private final String name;
    private final List<String> operands;
    private final Scope scope;
    private final Streams streams;
    private final StringBuilder options = new StringBuilder();

    Invoked(Shell shell, List<String> argv, Scope scope, Streams streams) {
        this.shell = shell;
        this.name = argv.getFirst();
        this.operands = new ArrayList<>(argv.subList(1, argv.size()));
        this.scope = scope;
        this.streams = streams;
    }

    int run(ToIntFunction<Invoked> builtin) {
        try {
            return builtin.applyAsInt(this);
        } catch (Failure failure) {
            complain(failure.getMessage());
        } catch (SystemError error) {
            if (error.errno() == Errno.EPIPE) {
                return 0;
            }
            complain(Failure.describe(error));
        }
        return 1;
    }

    List<String> operands() {
        return operands;
    }

    Scope scope() {
        return scope;
    }

    Port in() {
        return streams.in();
    }

    void print(String text) {
        byte[] bytes = NativeText.encode(text);
        write(bytes, bytes.length);
    }

    void write(byte[] bytes, int length) {
        shell.exitIfCancelled();
        streams.out().write(bytes, length);
    }

    void complain(String message) {
        streams.complain(name + ": " + message);
    }

    /** Takes the leading options out of the operands. Each of {@code longNames} stands for its first letter. */
    void readOptions(String letters, String... longNames) {
        while (!operands.isEmpty()
                && operands.getFirst().startsWith("-")
                && operands.getFirst().length() > 1) {
            String given = operands.removeFirst().substring(1);
            if (given.equals("-")) {
                return;
            }
            if (given.startsWith("-") && List.of(longNames).contains(given.substring(1))) {
                options.append(given.charAt(1));
            } else if (given.chars().allMatch(letter -> letters.indexOf(letter) >= 0)) {
                options.append(given);
            } else {
                throw new Failure("illegal option -- " + given);
            }
        }
    }

    boolean has(char option) {
        return options.toString().indexOf(option) >= 0;
    }

    void requireOperands(int least, int most) {
        if (operands.size() < least || operands.size() > most) {
            throw new Failure(operands.size() < least ? "missing operand" : "too many arguments");
        }
    }

    /** Goes on after an operand that fails, and returns the exit code. */
    int forEachOperand(Consumer<String> action) {
        requireOperands(1, Integer.MAX_VALUE);
        int code = 0;
        for (String operand : operands) {
            try {
                action.accept(operand);
            } catch (SystemError error) {
                if (error.errno() == Errno.EPIPE) {
                    throw error;
                }
                complain(operand + ": " + Failure.describe(error));
                code = 1;
            } catch (Failure failure) {
                complain(operand + failure.getMessage());
                code = 1;
            }
        }
        return code;
    }
}
