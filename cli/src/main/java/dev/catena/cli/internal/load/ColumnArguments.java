package dev.catena.cli.internal.load;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.io.internal.load.ImportOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code import} that say what the columns of a table mean. */
final class ColumnArguments {
    @Option(
            names = "--source-column",
            paramLabel = "COLUMN",
            description = "In a plain table of edges. A column is a title, or a position from 1.")
    private @Nullable String source;

    @Option(names = "--target-column", paramLabel = "COLUMN", description = "In a plain table of edges.")
    private @Nullable String target;

    @Option(names = "--id-column", paramLabel = "COLUMN", description = "In a plain table of vertices.")
    private @Nullable String id;

    @Option(
            names = "--label-column",
            paramLabel = "COLUMN",
            description = "The column or key that holds the labels of vertices.")
    private @Nullable String label;

    @Option(
            names = "--type-column",
            paramLabel = "COLUMN",
            description = "The column or key that holds the type of edges.")
    private @Nullable String type;

    @Option(
            names = "--column",
            paramLabel = "COLUMN=TITLE",
            description = "Give a column another title, such as price:double.")
    private Map<String, String> renamed = new LinkedHashMap<>();

    @Option(names = "--drop-column", paramLabel = "COLUMN", split = ",", description = "Leave columns out.")
    private List<String> dropped = new ArrayList<>();

    @Option(
            names = "--no-header",
            description = "A plain table has no header. By default it starts with source and target.")
    private boolean noHeader;

    @Option(
            names = "--header",
            paramLabel = "[FILE=]TITLES",
            description =
                    "The header that a file lacks, with commas between the titles. A column with none is left out.")
    private List<String> headers = new ArrayList<>();

    @Option(names = "--header-line", paramLabel = "N", description = "The line on which the header stands.")
    private @Nullable Integer headerLine;

    ImportOptions.Columns columns() {
        if ((source == null) != (target == null)) {
            throw new CommandException(Exit.USAGE, "--source-column and --target-column go together");
        } else if (headerLine != null && (headerLine < 1 || noHeader)) {
            throw new CommandException(Exit.USAGE, "--header-line counts from 1, and does not go with --no-header");
        }
        return new ImportOptions.Columns(
                id,
                source,
                target,
                label,
                type,
                noHeader,
                headerLine == null ? 0 : headerLine,
                headers,
                renamed,
                dropped);
    }
}
