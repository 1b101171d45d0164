package dev.catena.cli;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.load.AdminArguments;
import dev.catena.cli.internal.load.DryRun;
import dev.catena.cli.internal.load.ReadingArguments;
import dev.catena.cli.internal.load.RemoteImport;
import dev.catena.cli.internal.load.ScriptImport;
import dev.catena.cli.internal.load.ScriptSteps;
import dev.catena.cli.internal.load.SkipArguments;
import dev.catena.cli.internal.load.SkippedRows;
import dev.catena.cli.internal.print.Summaries;
import dev.catena.cli.internal.remote.RemoteGraph;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Failures;
import dev.catena.cli.internal.terminal.ProgressLine;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.io.internal.ImportPlan;
import dev.catena.io.internal.Importer;
import dev.catena.io.internal.load.Counts;
import dev.catena.io.internal.load.FileGroup;
import dev.catena.io.internal.load.Progress;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Add files to a store, or make one from them.",
            "It detects CSV and TSV with plain, Gremlin, neo4j-admin and APOC headers, Parquet, edge lists, GraphML, GEXF,"
                    + " GraphSON, node-link JSON, Gryo and Cypher scripts, packed or not and in any order. If it"
                    + " fails, the store is as it was."
        },
        footer = {
            "  catena import --db flights airports.csv routes.csv.gz",
            "  catena import --db films --nodes=Person=header.csv,people.csv --relationships=KNOWS=knows.csv",
            "  catena import --db calls --source-column caller --target-column callee --skip-bad-rows calls.tsv"
        })
final class ImportCommand implements Callable<Integer> {
    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    @Mixin
    private ServerArguments server = new ServerArguments();

    @Parameters(paramLabel = "FILE", description = "Files, or directories of them; - is standard input.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--nodes",
            paramLabel = "[LABEL[:LABEL]=]FILES",
            description = "Vertices, as for neo4j-admin. Commas part the files, and the first has the header.")
    private List<String> nodes = new ArrayList<>();

    @Option(names = "--relationships", paramLabel = "[TYPE=]FILES", description = "Edges, likewise.")
    private List<String> relationships = new ArrayList<>();

    @Option(names = "--dry-run", description = "Show how each file and column would be read, and load nothing.")
    private boolean dryRun;

    @Option(
            names = "--schema",
            paramLabel = "FILE",
            description = "Indexes and constraints, as Cypher or as the createStatement column of SHOW.")
    private @Nullable Path schema;

    @Mixin
    private SkipArguments skipping = new SkipArguments();

    @Mixin
    private AdminArguments admin = new AdminArguments();

    @Option(
            names = "--batch",
            paramLabel = "N",
            description = "Commit after every N statements of a script, and with --url after every N rows too.")
    private int statementsPerCommit = Integer.MAX_VALUE;

    @Mixin
    private ReadingArguments reading = new ReadingArguments();

    /** Null until everything is committed. */
    private @Nullable Counts imported;

    ImportCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        List<FileGroup> groups = new ArrayList<>();
        files.forEach(file -> groups.add(FileGroup.detected(file.equals("-") ? "/dev/stdin" : file)));
        nodes.forEach(argument -> groups.add(FileGroup.parse(Kind.VERTEX, argument)));
        relationships.forEach(argument -> groups.add(FileGroup.parse(Kind.EDGE, argument)));
        if (groups.isEmpty() && schema == null) {
            throw new CommandException(Exit.USAGE, "Name the files to import");
        } else if (statementsPerCommit < 1) {
            throw new CommandException(Exit.USAGE, "--batch must be at least 1");
        } else if (dryRun) {
            return DryRun.print(groups, reading.options(), streams);
        }
        RemoteGraph served = server.isChosenOver(store) ? server.connectToGraph() : null;
        Object target = served != null ? served : store.directory();
        admin.check(target, served != null || StoreFactory.existsIn(store.directory()));
        NewStore newStore = new NewStore(store);
        try (ProgressLine line = new ProgressLine(streams);
                RemoteImport remote = served == null ? null : new RemoteImport(served, statementsPerCommit);
                ImportPlan plan = ImportPlan.of(groups, reading.options(), line::note)) {
            load(plan, line, remote);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            if (imported == null) {
                newStore.removeIfEmpty(streams);
                throw e;
            }
            streams.note("The import is complete, but this failed afterwards: "
                    + Failures.explain(e, Exit.UNEXPECTED).getMessage());
        }
        Counts counts = Objects.requireNonNull(imported);

        try {
            streams.print("Imported " + Summaries.totals(counts) + " into " + target + "\n");
            Summaries.printByName(counts, streams);
        } catch (CommandException unprinted) {
            // The data is committed. A script that saw a failure would load it a second time.
            if (unprinted.exit() != Exit.BROKEN_PIPE) {
                streams.note("The import is complete, but its counts are lost. " + unprinted.getMessage());
            }
        }
        return 0;
    }

    private void load(ImportPlan plan, ProgressLine line, @Nullable RemoteImport remote) throws IOException {
        ScriptImport scripts = new ScriptImport(
                ScriptSteps.of(schema, plan.scripts(), line::note), schema != null, statementsPerCommit);
        boolean scriptless = plan.scripts().isEmpty() && schema == null;
        Counts counts = new Counts(0, 0, new TreeMap<>(), new TreeMap<>());
        if (plan.hasData() || scriptless) {
            scripts.check();
            Path reportFile = skipping.report();
            if (reportFile != null && plan.reads(reportFile)) {
                throw new CommandException(
                        Exit.USAGE, "The report would replace " + reportFile + ", which is being imported");
            }
            try (SkippedRows skipped = new SkippedRows(skipping, line::note)) {

                counts = remote != null
                        ? remote.load(plan, skipped, line)
                        : Importer.load(plan, store.settings(), skipped, line.follow("Reading", new Progress()));
                imported = scriptless ? counts : null;
                skipped.summarise();
            }
        }
        if (scriptless) {
            return;
        } else if (remote != null) {
            imported = remote.run(scripts);
            return;
        }
        try (CatenaGraph graph = CatenaGraph.open(store.configuration())) {
            imported = counts.plus(1, scripts.run(graph, plan.hasData(), line.follow("Running", new Progress())));
        }
    }
}
