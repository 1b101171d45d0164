package dev.catena.benchmarks;

import java.nio.file.Path;
import java.util.EnumSet;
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
        CHURN,
        SERVER,
        BOLT,
        SEARCH,
        ANALYTICS,
        UPDATES,
        ISOLATION,
        HISTORY
    }

    static final List<String> ENGINES =
            List.of("catena", "catena-computer", "neo4j", "tinkergraph", "janusgraph", "arcadedb", "jgrapht");

    @Option(
            names = "--engines",
            split = ",",
            description = "Each runs the parts that it can. Default: ${DEFAULT-VALUE}")
    List<String> engines = ENGINES;

    @Option(
            names = "--parts",
            split = ",",
            description =
                    "Any of ${COMPLETION-CANDIDATES}. Default: those before BOLT. Or snb alone, which has its own --help")
    List<Part> parts = List.copyOf(EnumSet.range(Part.READS, Part.SERVER));

    @Option(names = "--reads", split = ",", description = "Any of ${COMPLETION-CANDIDATES}. Default: all")
    public List<Read> reads = List.of(Read.values());

    @Option(names = "--users", description = "Default: ${DEFAULT-VALUE}")
    public int users = 200_000;

    @Option(names = "--seed", description = "Default: ${DEFAULT-VALUE}")
    public long seed = 1;

    @Option(
            names = "--millis",
            description = "Time to measure each read, after twice that to warm up. Default: ${DEFAULT-VALUE}")
    public long millis = 2000;

    @Option(names = "--limit", description = "Seconds for one workload. Default: ${DEFAULT-VALUE}")
    long limitSeconds = 60;

    @Option(
            names = "--load-limit",
            description = "Seconds for a load, an import, churn or compaction. Default: ${DEFAULT-VALUE}")
    long loadLimitSeconds = 300;

    @Option(names = "--clients", description = "Clients of the server. Default: ${DEFAULT-VALUE}")
    public int clients = 8;

    @Option(names = "--edges", description = "Size of the graph for analytics. Default: ${DEFAULT-VALUE}")
    int edges = 10_000_000;

    @Option(names = "--vectors", description = "For search. Default: ${DEFAULT-VALUE}")
    int vectors = 200_000;

    @Option(names = "--clusters", description = "Of those vectors. Default: ${DEFAULT-VALUE}")
    int clusters = 500;

    @Option(names = "--quantization", description = "Has Neo4j quantize vectors, which lowers its recall")
    boolean quantization;

    @Option(names = "--texts", description = "For search. Default: ${DEFAULT-VALUE}")
    int texts = 1_000_000;

    @Option(names = "--iterations", description = "Of PageRank. Default: ${DEFAULT-VALUE}")
    int iterations = 10;

    @Option(names = "--analytics-heap", description = "Heap of each JVM for analytics. Default: ${DEFAULT-VALUE}")
    String analyticsHeap = "12g";

    @Option(names = "--heap", description = "Heap of each other JVM. Default: ${DEFAULT-VALUE}")
    String heap = "6g";

    @Option(names = "--cache-mb", description = "Page cache of each engine. Default: ${DEFAULT-VALUE}")
    long cacheMegabytes = 2048;

    @Option(names = "--jvm", description = "A further flag for each JVM")
    List<String> jvmFlags = List.of();

    @Option(names = "--out", description = "Folder for stores and results. Default: ${DEFAULT-VALUE}")
    Path out = Path.of("benchmarks", "target", "run");

    @Option(names = "--help", usageHelp = true)
    boolean help;

    public long cacheBytes() {
        return cacheMegabytes << 20;
    }

    /** The folder for one engine's stores and input files. */
    public Path stores() {
        return out.resolve("stores");
    }

    public static Options parse(String... arguments) {
        Options options = new Options();
        CommandLine line = new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true);
        try {
            line.parseArgs(arguments);
        } catch (CommandLine.ParameterException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        if (options.users < 50 || options.edges < SkewedGraph.MIN_EDGES) {
            throw new IllegalArgumentException("The least sizes are 50 users and " + SkewedGraph.MIN_EDGES + " edges");
        } else if (options.clients < 1 || options.clients > options.users || options.iterations < 1) {
            throw new IllegalArgumentException("--iterations must be at least 1, and --clients from 1 to --users");
        }
        if (options.help) {
            line.setCommandName("benchmarks/run").usage(System.out);
        }
        return options;
    }
}
