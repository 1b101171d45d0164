package dev.catena.benchmarks.snb.trial;

import dev.catena.benchmarks.snb.generate.SocialGraph;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The yardstick's command line, which is passed on to each engine's JVM. */
public final class YardstickOptions {
    /** What happens to Catena's graph while it is read. No mode changes an answer. */
    public enum Mode {
        PLAIN,
        WRITER,
        WRITTEN
    }

    /** What an engine's JVM is to do. */
    public enum Step {
        LOAD,
        MEASURE,
        ALL
    }

    @Option(names = "--parts", description = "snb, which runs alone")
    String parts = "snb";

    @Option(
            names = "--engines",
            split = ",",
            description = "Those to run now; the others' kept results are shown. Default: ${DEFAULT-VALUE}")
    public List<Contender> engines = List.of(Contender.values());

    @Option(names = "--only", description = "A regular expression, to be found in SET/KIND/NAME:LANGUAGE")
    Pattern only = Pattern.compile("");

    @Option(names = "--scale", description = "1 is 440,000 vertices and 2.2 million edges. Default: ${DEFAULT-VALUE}")
    double scale = 1;

    @Option(names = "--seed", description = "Default: ${DEFAULT-VALUE}")
    public long seed = 1;

    @Option(names = "--air-routes", description = "The folder of the air-routes CSV files; without it, no such query")
    @Nullable
    Path airRoutes;

    @Option(names = "--warm-millis", description = "Warm-up of each query on Catena. Default: ${DEFAULT-VALUE}")
    long warmMillis = 250;

    @Option(
            names = "--peer-warm-millis",
            description = "The same on the peers, which need not run often. Default: ${DEFAULT-VALUE}")
    long peerWarmMillis = 1000;

    @Option(names = "--millis", description = "Time to measure each query. Default: ${DEFAULT-VALUE}")
    long millis = 150;

    @Option(names = "--timeout", description = "Seconds for one run of a query. Default: ${DEFAULT-VALUE}")
    double timeoutSeconds = 10;

    @Option(
            names = "--mode",
            description = "Catena only. writer: beside a steady writer. written: in a transaction that has written")
    public Mode mode = Mode.PLAIN;

    @Option(names = "--commits-per-second", description = "Of the steady writer. Default: ${DEFAULT-VALUE}")
    public int commitsPerSecond = 100;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Catena only. A setting of the graph")
    public Map<String, String> settings = new TreeMap<>();

    @Option(names = "--profile", description = "Catena only. Prints each query's profile, and measures nothing")
    public boolean profile;

    @Option(names = "--reload", description = "Loads the stores of the engines that run again")
    boolean reload;

    @Option(names = "--heap", description = "Heap of each JVM. Default: ${DEFAULT-VALUE}")
    public String heap = "6g";

    @Option(names = "--cache-mb", description = "Cache of each engine. Default: ${DEFAULT-VALUE}")
    long cacheMegabytes = 2048;

    @Option(names = "--jvm", description = "A further flag for each JVM")
    public List<String> jvmFlags = List.of();

    @Option(names = "--out", description = "Folder that keeps files, stores and results. Default: ${DEFAULT-VALUE}")
    Path out = Path.of("benchmarks", "target", "snb");

    /** Marks the results of one run. */
    @Option(names = "--run", hidden = true)
    public String run = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();

    @Option(names = "--step", hidden = true)
    public Step step = Step.ALL;

    @Option(names = "--help", usageHelp = true)
    public boolean help;

    public long cacheBytes() {
        return cacheMegabytes << 20;
    }

    public long timeoutMillis() {
        return (long) Math.ceil(timeoutSeconds * 1000);
    }

    /** The name under which an engine's results are kept. Catena has one for each mode and each choice of settings. */
    public String variant(Contender engine) {
        StringBuilder name = new StringBuilder(engine.label());
        if (engine == Contender.CATENA) {
            name.append(
                    switch (mode) {
                        case PLAIN -> "";
                        case WRITER -> "+writer";
                        case WRITTEN -> "+written";
                    });
            new TreeMap<>(settings).forEach((key, value) -> name.append("+" + key + "=" + value));
        }
        return name.toString();
    }

    public static YardstickOptions parse(String... arguments) {
        YardstickOptions options = new YardstickOptions();
        CommandLine line = new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true);
        try {
            line.parseArgs(arguments);
        } catch (CommandLine.ParameterException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        if (!options.parts.equals("snb")) {
            throw new IllegalArgumentException("The part snb runs alone");
        } else if (options.scale < SocialGraph.MIN_SCALE) {
            throw new IllegalArgumentException("The least scale is " + SocialGraph.MIN_SCALE);
        } else if (options.timeoutSeconds <= 0 || options.commitsPerSecond < 1) {
            throw new IllegalArgumentException("--timeout and --commits-per-second must be above 0");
        }
        if (options.profile || !options.variant(Contender.CATENA).equals(Contender.CATENA.label())) {
            options.engines = List.of(Contender.CATENA);
        }
        if (options.help) {
            line.setCommandName("benchmarks/run").usage(System.out);
        }
        return options;
    }
}
