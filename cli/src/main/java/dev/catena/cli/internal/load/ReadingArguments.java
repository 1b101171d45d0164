package dev.catena.cli.internal.load;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.DateOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code import} that settle what a file leaves open. */
public final class ReadingArguments {
    private enum DecimalMark {
        POINT,
        COMMA
    }

    private enum IdType {
        STRING,
        INTEGER,
        ACTUAL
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

    @Mixin
    private ColumnArguments columns = new ColumnArguments();

    @Option(names = "--null", paramLabel = "TEXT", description = "A cell that means no value, such as NA or \\N.")
    private List<String> nulls = new ArrayList<>();

    @Option(
            names = "--trim-strings",
            arity = "0..1",
            paramLabel = "BOOLEAN",
            description = "Drop the spaces around unquoted cells; the default except under neo4j-admin's headers.")
    private @Nullable Boolean trims;

    @Option(
            names = "--ignore-empty-strings",
            arity = "0..1",
            paramLabel = "BOOLEAN",
            description = "Take \"\" for no value.")
    private @Nullable Boolean ignoresEmptyText;

    @Option(
            names = "--ignore-extra-columns",
            arity = "0..1",
            paramLabel = "BOOLEAN",
            description = "Leave out the cells that have no column.")
    private boolean longRows;

    @Option(
            names = "--legacy-style-quoting",
            arity = "0..1",
            paramLabel = "BOOLEAN",
            description = "Between quotes, a backslash escapes a quote.")
    private boolean backslashes;

    @Option(
            names = "--normalize-types",
            arity = "0..1",
            paramLabel = "BOOLEAN",
            description = "Store every number as a long or a double; if false, as just the type that the file gives.")
    private @Nullable Boolean normalizeTypes;

    @Option(names = "--allow-short-rows", description = "Take the cells missing from a row's end as empty.")
    private boolean shortRows;

    @Option(names = "--id-type", paramLabel = "TYPE", description = "string (the default) or integer, for :ID columns.")
    private IdType idType = IdType.STRING;

    public ImportOptions options() {
        if (isBadName(label) || isBadName(type)) {
            throw new CommandException(Exit.USAGE, "--label and --type cannot be empty or start with ~");
        }
        return new ImportOptions(
                encoding == null ? null : charset(encoding),
                decimalMark == null ? null : Character.valueOf(decimalMark == DecimalMark.POINT ? '.' : ','),
                dateOrder,
                label,
                type,
                newIds,
                normalizeTypes,
                new ImportOptions.Tables(
                        delimiter == null ? null : Character.valueOf(character("--delimiter", delimiter)),
                        quote.equals("none") ? ImportOptions.Tables.NO_QUOTE : character("--quote", quote),
                        character("--array-delimiter", arrayDelimiter),
                        shortRows,
                        longRows,
                        idType != IdType.STRING,
                        trims,
                        ignoresEmptyText,
                        backslashes,
                        nulls),
                columns.columns());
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
                    default ->
                        value.matches("U\\+\\p{XDigit}{4}")
                                ? Character.toString(Integer.parseInt(value.substring(2), 16))
                                : value.matches("\\\\\\d{1,4}")
                                        ? Character.toString(Integer.parseInt(value.substring(1)))
                                        : value;
                };
        if (meant.length() != 1 || meant.equals("\n") || meant.equals("\r")) {
            throw new CommandException(Exit.USAGE, option + " takes one character, not '" + value + "'");
        }
        return meant.charAt(0);
    }
}
