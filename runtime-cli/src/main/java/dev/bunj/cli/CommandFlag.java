package dev.bunj.cli;

/** A constant of a command's enum of flags. {@link ParsedFlags} reads a command line against that enum. */
public interface CommandFlag {
    Spec spec();

    /** For an enum that several commands share: whether the help of a command, such as "bunj add", lists the flag. */
    default boolean isListedFor(String command) {
        return true;
    }

    /**
     * How a flag is typed and described.
     *
     * @param spellings every name of the flag with its dashes, separated by spaces
     * @param valueLabel null for a flag without a value, and in brackets for a value that is optional and follows "="
     * @param description null for a flag that the help leaves out
     */
    record Spec(String spellings, String valueLabel, String description) {
        String[] names() {
            return spellings.split(" ", -1);
        }

        boolean hasOptionalValue() {
            return valueLabel != null && valueLabel.startsWith("[");
        }
    }
}
