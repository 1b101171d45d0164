package dev.catena.cli.internal.load;

import dev.catena.cli.internal.print.Summaries;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.io.internal.export.CsvWriter;
import dev.catena.io.internal.load.BadRows;
import dev.catena.io.internal.text.Fault;
import dev.catena.io.internal.text.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stops an import at its first bad row, or lists each in a report that a spreadsheet can open. */
public final class SkippedRows implements BadRows, AutoCloseable {
    static final String NOTHING_IMPORTED = "Nothing was imported";

    private static final int SHOWN = 10;

    private final @Nullable Path file;
    private final Set<Fault> skipped;
    private final long tolerance;
    private final Consumer<String> notes;
    private @Nullable Writer report;
    private long count;

    /** The report is made only once a row is skipped. */
    public SkippedRows(SkipArguments arguments, Consumer<String> notes) {
        this.file = arguments.report();
        this.skipped = arguments.skipped();
        this.tolerance = arguments.tolerance();
        this.notes = notes;
    }

    @Override
    public void reject(InputException problem, String row) {
        if (!skipped.contains(problem.fault())) {
            throw new CommandException(
                    Exit.FILE,
                    problem.getMessage() + "\n" + NOTHING_IMPORTED + ". To load the other rows, use --skip-bad-rows");
        } else if (++count > tolerance) {
            throw new CommandException(
                    Exit.FILE,
                    problem.getMessage() + "\n" + NOTHING_IMPORTED + ", since more than " + tolerance
                            + " rows are bad. To skip more, raise --bad-tolerance");
        } else if (count <= SHOWN) {
            notes.accept("Skipped " + problem.getMessage());
        }
        if (file == null) {
            return;
        }
        try {
            if (report == null) {
                report = Files.newBufferedWriter(file);
                report.write("file,line,column,problem,row\n");
            }
            CsvWriter csv = new CsvWriter(report);
            for (Object cell : List.of(problem.file(), problem.line(), problem.column(), problem.reason(), row)) {
                csv.cell(CsvWriter.inert(cell.toString()));
            }
            csv.endRow();
            // Now, so that a report that cannot be written stops the import before it commits.
            report.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Set<Fault> skippable() {
        return skipped;
    }

    /** How many more rows may be skipped. */
    long allowance() {
        return tolerance - count;
    }

    public void summarise() {
        if (count > 0) {
            notes.accept(
                    "Skipped " + Summaries.count(count, "row", "rows") + (file == null ? "" : ", listed in " + file));
        }
    }

    @Override
    public void close() throws IOException {
        if (report != null) {
            report.close();
        }
    }
}
