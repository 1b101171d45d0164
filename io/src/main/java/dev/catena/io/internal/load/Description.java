package dev.catena.io.internal.load;

import java.util.List;

/**
 * How a file would be read.
 *
 * @param columns empty for a format that declares none
 */
public record Description(String file, String format, List<Field> columns) {
    /** @param example a value as the file has it, or empty */
    public record Field(String title, String meaning, String example) {}
}
