package dev.catena.benchmarks;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The command line, which the runner passes on to each engine's JVM. */
public final class Options {
    /** What is measured besides the load. */
    public enum Part {
        READS,
        SOCIAL,
        WRITES,
        IMPORT,
        COLD,
        CHURN
    }

    @Option(names = "--engines", split = ",", description = "Default: ${DEFAULT-VALUE}")
    List<String> engines = List.of("catena", "neo4j", "tinkergraph", "janusgraph", "arcadedb");

    @Option(names = "--parts", split = ",", description = "Any of ${COMPLETION-CANDIDATES}. Default: all")
    List<Part> parts = List.of(Part.values());

    @Option(names = "--reads", split = ",", description = "Any of ${COMPLETION-CANDIDATES}. Default: all")
    List<Read> reads = List.of(Read.values());

    @Option(names = "--users", description = "Default: ${DEFAULT-VALUE}")
    int users = 200_000;

    @Option(names = "--seed", description = "Default: ${DEFAULT-VALUE}")
    long seed = 1;

    @Option(
            names = "--millis",
            description = "Time to measure each read, after twice that to warm up. Default: ${DEFAULT-VALUE}")
    long millis = 2000;

    @Option(names = "--heap", description = "Heap of each JVM. Default: ${DEFAULT-VALUE}")
    String heap = "6g";

    @Option(names = "--cache-mb", description = "Page cache of each engine. Default: ${DEFAULT-VALUE}")
    long cacheMegabytes = 2048;

    @Option(names = "--jvm", description = "A further flag for each JVM")
    List<String> jvmFlags = List.of();

    @Option(names = "--out", description = "Folder for stores and results. Default: ${DEFAULT-VALUE}")
    Path out = Path.of("benchmarks", "target", "run");

    @Option(names = "--help", usageHelp = true)
    boolean help;

    public static Options parse(String... arguments) {
        Options options = new Options();
        CommandLine line = new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true);
        try {
            line.parseArgs(arguments);
        } catch (CommandLine.ParameterException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        if (options.help) {
            line.setCommandName("benchmarks/run").usage(System.out);
        }
        return options;
    }
}
