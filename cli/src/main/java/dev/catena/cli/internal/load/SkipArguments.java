package dev.catena.cli.internal.load;

import dev.catena.io.internal.text.Fault;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code import} that say which bad rows may be skipped. */
public final class SkipArguments {
    /** That of neo4j-admin. */
    private static final long USUAL_TOLERANCE = 1000;

    @Option(names = "--skip-bad-rows", description = "Skip the rows that cannot be loaded, and list them in a report.")
    private boolean all;

    @Option(
            names = "--skip-duplicate-nodes",
            arity = "0..1",
            paramLabel = "BOOLEAN",
            description = "Skip only the vertices whose id is taken.")
    private boolean duplicates;

    @Option(
            names = "--skip-bad-relationships",
            arity = "0..1",
            paramLabel = "BOOLEAN",
            description = "Skip only the edges that lead to a missing vertex.")
    private boolean dangling;

    @Option(
            names = "--bad-tolerance",
            paramLabel = "N",
            description =
                    "Stop after so many skipped rows; -1 for no limit. For the last two options, 1000 by default.")
    private @Nullable Long tolerance;

    @Option(
            names = {"--report", "--report-file"},
            paramLabel = "FILE",
            description = "The report, by default skipped-rows.csv. Alone, it implies --skip-bad-rows.")
    private @Nullable Path report;

    @Option(
            names = "--skip-bad-entries-logging",
            arity = "0..1",
            paramLabel = "BOOLEAN",
            description = "Write no report.")
    private boolean unreported;

    /** Null if there is to be none. */
    public @Nullable Path report() {
        return unreported || skipped().isEmpty() ? null : report != null ? report : Path.of("skipped-rows.csv");
    }

    Set<Fault> skipped() {
        boolean every = all || (report != null && !duplicates && !dangling);
        return Arrays.stream(Fault.values())
                .filter(fault -> every
                        || (fault == Fault.DUPLICATE_VERTEX && duplicates)
                        || (fault == Fault.MISSING_VERTEX && dangling))
                .collect(Collectors.toSet());
    }

    long tolerance() {
        long given = tolerance != null ? tolerance : skipped().contains(Fault.OTHER) ? -1 : USUAL_TOLERANCE;
        return given < 0 ? Long.MAX_VALUE : given;
    }
}
