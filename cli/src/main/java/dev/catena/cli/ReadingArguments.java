package dev.catena.cli;

import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.DateOrder;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code import} that settle what a file leaves open. */
final class ReadingArguments {
    private enum DecimalMark {
        POINT,
        COMMA
    }

    private enum IdType {
        STRING,
        INTEGER
    }

    @Option(names = "--label", paramLabel = "LABEL", description = "For vertices whose file gives none.")
    private @Nullable String label;

    @Option(names = "--type", paramLabel = "TYPE", description = "For edges whose file gives none.")
    private @Nullable String type;

    @Option(names = "--new-ids", description = "Give elements new ids. Those in the files only join edges to vertices.")
    private boolean newIds;

    @Option(
            names = {"--encoding", "--input-encoding"},
            paramLabel = "NAME",
            description = "Such as windows-1251.")
    private @Nullable String encoding;

    @Option(names = "--delimiter", paramLabel = "CHAR", description = "Between cells: a character, tab or space.")
    private @Nullable String delimiter;

    @Option(names = "--array-delimiter", paramLabel = "CHAR", description = "Between items and labels; ; by default.")
    private String arrayDelimiter = ";";

    @Option(names = "--quote", paramLabel = "CHAR", description = "Around cells; \" by default, or none.")
    private String quote = "\"";

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma: how to read 1,234 and 1.234.")
    private @Nullable DecimalMark decimalMark;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy or mdy: how to read 01/02/2024.")
    private @Nullable DateOrder dateOrder;

    @Option(names = "--source-column", paramLabel = "TITLE", description = "In a plain table of edges.")
    private @Nullable String sourceColumn;

    @Option(names = "--target-column", paramLabel = "TITLE", description = "In a plain table of edges.")
    private @Nullable String targetColumn;

    @Option(names = "--id-column", paramLabel = "TITLE", description = "In a plain table of vertices.")
    private @Nullable String idColumn;

    @Option(names = "--no-header", description = "A plain table has no header, and starts with source and target.")
    private boolean noHeader;

    @Option(names = "--allow-short-rows", description = "Take the cells missing from a row's end as empty.")
    private boolean shortRows;

    @Option(names = "--id-type", paramLabel = "TYPE", description = "string (the default) or integer, for :ID columns.")
    private IdType idType = IdType.STRING;

    ImportOptions options() {
        if ((sourceColumn == null) != (targetColumn == null)) {
            throw new CommandException(Exit.USAGE, "--source-column and --target-column go together");
        } else if (isBadName(label) || isBadName(type)) {
            throw new CommandException(Exit.USAGE, "--label and --type cannot be empty or start with ~");
        }
        return new ImportOptions(
                encoding == null ? null : charset(encoding),
                decimalMark == null ? null : Character.valueOf(decimalMark == DecimalMark.POINT ? '.' : ','),
                dateOrder,
                label,
                type,
                newIds,
                new ImportOptions.Tables(
                        delimiter == null ? null : Character.valueOf(character("--delimiter", delimiter)),
                        quote.equals("none") ? ImportOptions.Tables.NO_QUOTE : character("--quote", quote),
                        character("--array-delimiter", arrayDelimiter),
                        idColumn,
                        sourceColumn,
                        targetColumn,
                        noHeader,
                        shortRows,
                        idType == IdType.INTEGER));
    }

    private static boolean isBadName(@Nullable String name) {
        return name != null && (name.isEmpty() || name.startsWith("~"));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new CommandException(Exit.USAGE, "The encoding '" + name + "' is unknown", e);
        }
    }

    private static char character(String option, String value) {
        String meant =
                switch (value.toLowerCase(Locale.ROOT)) {
                    case "tab", "\\t" -> "\t";
                    case "space" -> " ";
                    default -> value;
                };
        if (meant.length() != 1 || meant.equals("\n") || meant.equals("\r")) {
            throw new CommandException(Exit.USAGE, option + " takes one character, not '" + value + "'");
        }
        return meant.charAt(0);
    }
}
