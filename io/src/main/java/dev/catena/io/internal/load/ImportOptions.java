package dev.catena.io.internal.load;

import dev.catena.io.internal.text.DateOrder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about the files. Null leaves a matter to be detected.
 *
 * @param label for vertices whose file gives none
 * @param type for edges whose file gives none
 * @param newIds whether the files' ids only join edges to vertices, and elements get generated ones
 * @param normalizeTypes whether every number is a long or a double
 */
public record ImportOptions(
        @Nullable Charset encoding,
        @Nullable Character decimalMark,
        @Nullable DateOrder dateOrder,
        @Nullable String label,
        @Nullable String type,
        boolean newIds,
        @Nullable Boolean normalizeTypes,
        Tables tables,
        Columns columns) {
    /** The user has settled nothing. */
    public static final ImportOptions DETECTED = new ImportOptions(
            null,
            null,
            null,
            null,
            null,
            false,
            null,
            new Tables(null, '"', ';', false, false, false, null, null, false, List.of()),
            new Columns(null, null, null, null, null, false, 0, List.of(), Map.of(), List.of()));

    /**
     * How the rows of delimited text are written.
     *
     * @param delimiter a space stands for any run of spaces and tabs
     * @param quote {@link #NO_QUOTE} if cells are never quoted
     * @param longRows whether cells that have no column are ignored
     * @param integerIds whether a neo4j-admin id column is stored as a number
     * @param trims whether the spaces around unquoted cells are dropped
     * @param ignoresEmptyText whether {@code ""} is no value
     * @param backslashes whether a backslash escapes a quote
     * @param nulls the words that stand for no value
     */
    public record Tables(
            @Nullable Character delimiter,
            char quote,
            char arrayDelimiter,
            boolean shortRows,
            boolean longRows,
            boolean integerIds,
            @Nullable Boolean trims,
            @Nullable Boolean ignoresEmptyText,
            boolean backslashes,
            List<String> nulls) {
        /** Not a character, so no text holds it. */
        public static final char NO_QUOTE = '\uFFFF';
    }

    /**
     * What the columns of tables mean. Each is named by its title, or by its position from 1.
     *
     * @param headerLine 0 if it is to be found
     * @param headers titles with commas between them, each list perhaps after a file's name and {@code =}
     * @param renamed the new title of a column
     */
    public record Columns(
            @Nullable String id,
            @Nullable String source,
            @Nullable String target,
            @Nullable String label,
            @Nullable String type,
            boolean noHeader,
            int headerLine,
            List<String> headers,
            Map<String, String> renamed,
            List<String> dropped) {}
}
