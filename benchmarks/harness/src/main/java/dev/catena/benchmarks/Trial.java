package dev.catena.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Everything that one engine goes through, in one JVM. A wrong answer ends it. */
public final class Trial {
    static final String LOAD = "Transactional load, per edge";
    static final String IMPORT = "Bulk import from CSV, per edge";

    private static final String MICROS = "µs";
    private static final List<Read> LOCALITY_READS = List.of(Read.LOOKUP, Read.THREE_HOPS, Read.FOLLOWERS_BY_AGE);

    private final String name;
    private final Engine engine;
    private final Options options;
    private final Consumer<Figure> figures;
    private final Path folder;

    public Trial(String name, Engine engine, Options options, Consumer<Figure> figures) {
        this.name = name;
        this.engine = engine;
        this.options = options;
        this.figures = figures;
        this.folder = options.out.resolve("stores");
    }

    public void run() {
        Folders.delete(folder);
        // The small graph goes first, and so warms up the load.
        Dataset social = Dataset.social(Math.max(50, options.users / 40), options.seed);
        load(social, folder.resolve("social"));
        if (wants(Options.Part.SOCIAL)) {
            reads(
                    new ReadTimer(engine, social, options),
                    options.reads.stream().filter(Read::social).toList(),
                    "");
        }
        engine.close();

        Dataset data = Dataset.withHubs(options.users, options.seed);
        Path store = folder.resolve("hubs");
        report(LOAD, MICROS, "", load(data, store));
        ReadTimer timer = new ReadTimer(engine, data, options);
        if (wants(Options.Part.READS)) {
            reads(timer, options.reads.stream().filter(read -> !read.social()).toList(), "");
        }
        if (engine.durable()) {
            onDisk(data, timer, store);
        }
        if (wants(Options.Part.WRITES)) {
            writes(data);
        }
        engine.close();
        if (wants(Options.Part.IMPORT)) {
            importCsv(data, timer);
        }
        Folders.delete(folder);
    }

    private boolean wants(Options.Part part) {
        return options.parts.contains(part);
    }

    private void open(Path store) {
        engine.open(store, options.cacheMegabytes << 20);
    }

    private double load(Dataset data, Path store) {
        open(store);
        engine.createIndexes();
        for (int from = 0; from < data.users; from += Engine.BATCH) {
            engine.addUsers(data, from, Math.min(data.users, from + Engine.BATCH));
        }
        long start = System.nanoTime();
        for (int from = 0; from < data.edges(); from += Engine.BATCH) {
            engine.addEdges(data, from, Math.min(data.edges(), from + Engine.BATCH));
        }
        return microsSince(start) / data.edges();
    }

    private void reads(ReadTimer timer, List<Read> reads, String circumstance) {
        for (Read read : reads) {
            for (Language language : engine.languages()) {
                String variant = engine.languages().size() > 1 ? language.name().toLowerCase(Locale.ROOT) : "";
                report(circumstance + read.title, MICROS, variant, timer.medianMicros(read, language));
            }
        }
    }

    private void onDisk(Dataset data, ReadTimer timer, Path store) {
        engine.close();
        long bytes = Folders.bytes(store, engine::holdsData);
        report("Size on disk, per edge", "bytes", "", (double) bytes / data.edges());
        if (wants(Options.Part.COLD)) {
            long start = System.nanoTime();
            engine.open(store, Math.max(1 << 20, bytes / 10));
            Language language = engine.languages().get(0);
            Question question = Question.random(data, new Random(options.seed));
            timer.check(Read.LOOKUP, language, question, engine.read(Read.LOOKUP, language, question));
            report("Open with an empty cache, and find a user", MICROS, "", microsSince(start));
            reads(timer, LOCALITY_READS, "Cache a tenth of the store: ");
            engine.close();
        }
        open(store);
        if (wants(Options.Part.CHURN)) {
            churn(data);
            reads(timer, LOCALITY_READS, "After churn: ");
            engine.close();
            boolean compacted = engine.compact(store);
            open(store);
            if (compacted) {
                report(
                        "After compaction: size on disk, per edge",
                        "bytes",
                        "",
                        (double) Folders.bytes(store, engine::holdsData) / data.edges());
                reads(timer, LOCALITY_READS, "After compaction: ");
            }
        }
    }

    /** Removes every twentieth user, and adds them and their edges again: the same graph, in reused records. */
    private void churn(Dataset data) {
        int[] users = IntStream.range(0, data.users - Dataset.HUBS)
                .filter(user -> user % 20 == 0)
                .toArray();
        IntStream.of(users).forEach(engine::removeUser);
        IntStream.of(users).forEach(user -> engine.addUsers(data, user, user + 1));
        Dataset lost = data.only(edge -> Arrays.binarySearch(users, data.source(edge)) >= 0
                || Arrays.binarySearch(users, data.target(edge)) >= 0);
        for (int from = 0; from < lost.edges(); from += Engine.BATCH) {
            engine.addEdges(lost, from, Math.min(lost.edges(), from + Engine.BATCH));
        }
    }

    private void writes(Dataset data) {
        WriteTimer timer = new WriteTimer(engine, data);
        if (engine.durable()) {
            int commitsEach = Math.max(5, Math.min(1000, options.users / 100));
            timer.hubCommitMicros(commitsEach);
            report("8 clients, each committing one hub edge at a time", MICROS, "", timer.hubCommitMicros(commitsEach));
            report("Aborts of those commits", "count", "", timer.aborts());
        }
        report("Delete one leaf of the hub", MICROS, "", timer.removeLeafMicros(Math.min(500, options.users / 4)));
        report("Delete the hub", MICROS, "", timer.removeHubMicros());
    }

    private void importCsv(Dataset data, ReadTimer timer) {
        Path users = options.out.resolve("users.csv");
        Path edges = options.out.resolve("edges.csv");
        Path store = folder.resolve("imported");
        Folders.writeCsv(data, users, edges);
        long start = System.nanoTime();
        if (engine.importCsv(store, users, edges)) {
            report(IMPORT, MICROS, "", microsSince(start) / data.edges());
            open(store);
            Language language = engine.languages().get(0);
            Question question = Question.random(data, new Random(options.seed));
            timer.check(Read.THREE_HOPS, language, question, engine.read(Read.THREE_HOPS, language, question));
            engine.close();
        }
        Folders.delete(users);
        Folders.delete(edges);
    }

    private static double microsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1000.0;
    }

    private void report(String row, String unit, String variant, double value) {
        figures.accept(new Figure(row, unit, name, variant, value));
    }
}
