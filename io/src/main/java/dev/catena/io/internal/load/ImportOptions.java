package dev.catena.io.internal.load;

import dev.catena.io.internal.text.DateOrder;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about the files. Null leaves a matter to be detected.
 *
 * @param label for vertices whose file gives none
 * @param type for edges whose file gives none
 * @param newIds whether the files' ids only join edges to vertices, and elements get generated ones
 */
public record ImportOptions(
        @Nullable Charset encoding,
        @Nullable Character decimalMark,
        @Nullable DateOrder dateOrder,
        @Nullable String label,
        @Nullable String type,
        boolean newIds,
        Tables tables) {
    /**
     * What concerns delimited text only.
     *
     * @param delimiter a space stands for any run of spaces and tabs
     * @param quote {@link #NO_QUOTE} if cells are never quoted
     * @param integerIds whether a neo4j-admin id column is stored as a number
     */
    public record Tables(
            @Nullable Character delimiter,
            char quote,
            char arrayDelimiter,
            @Nullable String idColumn,
            @Nullable String sourceColumn,
            @Nullable String targetColumn,
            boolean noHeader,
            boolean shortRows,
            boolean integerIds) {
        /** Not a character, so no text holds it. */
        public static final char NO_QUOTE = '\uFFFF';
    }
}
