package dev.catena.cli;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.print.Summaries;
import dev.catena.cli.internal.remote.DownloadedStore;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.ProgressLine;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.internal.index.Indexes;
import dev.catena.io.internal.Exporter;
import dev.catena.io.internal.load.Format;
import dev.catena.io.internal.load.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Write the graph to a file.",
            "It lists whatever the format cannot hold. A name that ends in .gz is gzipped."
        },
        footer = {
            "  catena export --db flights flights.graphml",
            "  catena export --url http://localhost:8182 flights.json.gz",
            "  catena export --db flights --format neo4j-csv flights-csv"
        })
final class ExportCommand implements Callable<Integer> {
    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    @Mixin
    private ServerArguments server = new ServerArguments();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "graphml, gexf, graphson, node-link, gryo, gremlin-csv, neo4j-csv or parquet. By default the name's ending decides.")
    private @Nullable String formatName;

    @Option(names = "--force", description = "Replace files that exist.")
    private boolean force;

    @Option(names = "--strict", description = "Write nothing if the format cannot hold everything.")
    private boolean strict;

    @Parameters(paramLabel = "PATH", description = "A file, or a directory for CSV and Parquet; - is standard output.")
    private Path target = Path.of("-");

    ExportCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        Format format = format();
        try (ExportFiles files = new ExportFiles(target, format, force, streams);
                DownloadedStore copy = server.isChosenOver(store) ? new DownloadedStore() : null;
                CatenaGraph graph = copy == null
                        ? store.openExisting()
                        : copy.open(server.connectToGraph(), store.configuration())) {
            Exporter.Result result;
            try (ProgressLine line = new ProgressLine(streams)) {
                result = Exporter.export(graph, format, files, line.follow("Writing", new Progress()));
            }
            if (!result.losses().isEmpty()) {
                streams.note("The " + format + " format cannot hold everything:");
                result.losses().forEach(loss -> streams.note("  " + loss));
                if (strict) {
                    throw new CommandException(Exit.FILE, "The export is not kept, because of --strict");
                }
            }
            files.publish();
            streams.note("Exported " + Summaries.totals(result.counts()) + " to " + target);
            if (!Indexes.of(graph).list().isEmpty()) {
                streams.note("An export holds no indexes or constraints; a backup does.");
            }
        }
        return 0;
    }

    private Format format() {
        String wanted = formatName == null ? "" : formatName.toLowerCase(Locale.ROOT);
        Format format =
                switch (wanted) {
                    case "" -> Format.ofName(target.toString());
                    case "csv", "neptune", "neptune-csv" -> Format.GREMLIN_CSV;
                    case "neo4j", "neo4j-admin" -> Format.NEO4J_CSV;
                    default ->
                        Arrays.stream(Format.values())
                                .filter(known -> known.toString().equals(wanted))
                                .findAny()
                                .orElse(null);
                };
        if (format == null) {
            String problem = wanted.isEmpty()
                    ? "The name " + target + " does not show a format"
                    : "The format '" + formatName + "' is unknown";
            throw new CommandException(
                    Exit.USAGE, problem + ". Give --format one of " + Arrays.toString(Format.values()));
        }
        return format;
    }
}
