package dev.catena.benchmarks.catena;

import dev.catena.CatenaGraph;
import dev.catena.benchmarks.Answers;
import dev.catena.benchmarks.Clients;
import dev.catena.benchmarks.Dataset;
import dev.catena.benchmarks.Engine;
import dev.catena.benchmarks.GremlinEngine;
import dev.catena.benchmarks.Journal;
import dev.catena.benchmarks.Language;
import dev.catena.benchmarks.Loader;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.Question;
import dev.catena.benchmarks.Read;
import dev.catena.benchmarks.Workloads;
import dev.catena.benchmarks.WrongAnswerException;
import dev.catena.storage.Isolation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * What serializable transactions cost beside snapshot isolation. Both run on one store, in short rounds of the order
 * A B B A and then B A A B, so that drift and warmth cancel. The percentage is the median of the rounds' ratios.
 */
public final class IsolationTrial implements Runnable {
    private static final int CLIENTS = 8;
    private static final int COMMITS_EACH = 25;
    private static final int MIN_ROUNDS = 4;
    private static final long BLOCK_NANOS = 5_000_000;
    private static final int BLOCKS_IN_A_ROUND = 4;

    /** Microseconds for each operation. */
    private record Round(double snapshot, double serializable) {}

    private final GremlinEngine engine;
    private final Journal journal;
    private final Options options;

    public IsolationTrial(GremlinEngine engine, Workloads workloads) {
        this.engine = engine;
        this.journal = workloads.journal;
        this.options = workloads.options;
    }

    @Override
    public void run() {
        // The small graph goes first, and so warms up the load.
        Dataset social = Dataset.social(Math.max(50, options.users / 40), options.seed);
        load(social, "social");
        reads(social, true);
        engine.close();
        Dataset hubs = Dataset.withHubs(options.users, options.seed);
        report(Loader.ROW, load(hubs, "hubs"));
        reads(hubs, false);
        hubWriters(hubs);
        engine.close();
    }

    private void begin(Isolation level) {
        ((CatenaGraph) engine.graph()).setIsolation(level);
    }

    /** @param block does some operations, and returns how many */
    private static Round round(int number, ToLongFunction<Isolation> block) {
        long[] nanos = new long[2];
        long[] operations = new long[2];
        for (int i = 0; i < BLOCKS_IN_A_ROUND; i++) {
            int arm = (number + (i + 1) / 2) % 2;
            long start = System.nanoTime();
            operations[arm] += block.applyAsLong(arm == 0 ? Isolation.SNAPSHOT : Isolation.SERIALIZABLE);
            nanos[arm] += System.nanoTime() - start;
        }
        return new Round(nanos[0] / 1000.0 / operations[0], nanos[1] / 1000.0 / operations[1]);
    }

    private List<Round> load(Dataset data, String name) {
        engine.open(options.stores().resolve(name), options.cacheBytes());
        engine.createIndexes();
        for (int from = 0; from < data.users; from += Engine.BATCH) {
            engine.addUsers(data, from, Math.min(data.users, from + Engine.BATCH));
        }
        int batch = Math.min(Engine.BATCH, data.edges() / BLOCKS_IN_A_ROUND);
        AtomicInteger added = new AtomicInteger();
        List<Round> rounds = new ArrayList<>();
        while (added.get() + BLOCKS_IN_A_ROUND * batch <= data.edges()) {
            rounds.add(round(rounds.size(), level -> {
                begin(level);
                engine.addEdges(data, added.get(), added.addAndGet(batch));
                return batch;
            }));
        }
        engine.addEdges(data, added.get(), data.edges());
        return rounds;
    }

    private void reads(Dataset data, boolean social) {
        Answers answers = new Answers(data);
        for (Read read : options.reads) {
            for (Language language : read.social() == social ? engine.languages() : List.<Language>of()) {
                report(
                        read.title + ", in " + language.name().toLowerCase(Locale.ROOT),
                        read(data, answers, read, language));
            }
        }
    }

    private List<Round> read(Dataset data, Answers answers, Read read, Language language) {
        Random random = new Random(options.seed);
        List<Round> rounds = new ArrayList<>();
        long warm = System.nanoTime() + options.millis * 1_000_000 / 2;
        long end = warm + options.millis * 3_000_000 / 2;
        int size = 1;
        for (int number = 0; rounds.size() < MIN_ROUNDS || System.nanoTime() < end; number++) {
            List<Question> questions = Stream.generate(() -> Question.random(data, random))
                    .map(question -> read.wantsOneHub() ? question.withHub(data.hub(0)) : question)
                    .limit(size)
                    .toList();
            List<Long> sums = new ArrayList<>();
            Round round = round(number, level -> {
                long sum = 0;
                for (Question question : questions) {
                    begin(level);
                    sum += engine.read(read, language, question);
                }
                sums.add(sum);
                return questions.size();
            });
            long expected = number == 0 ? answers.of(read, language, questions.get(0)) : sums.get(0);
            if (sums.stream().anyMatch(sum -> sum != expected)) {
                throw new WrongAnswerException(read + " in " + language + " gave " + sums + ", not " + expected);
            } else if (number > 0 && System.nanoTime() > warm) {
                rounds.add(round);
            }
            size = (int) Math.max(1, Math.min(2 * size, BLOCK_NANOS / 1000.0 / round.snapshot));
        }
        return rounds;
    }

    private void hubWriters(Dataset data) {
        AtomicLongArray aborts = new AtomicLongArray(Isolation.values().length);
        AtomicInteger commits = new AtomicInteger();
        int users = data.users - Dataset.HUBS;
        List<Round> rounds = new ArrayList<>();
        long end = System.nanoTime() + options.millis * 10_000_000;
        while (rounds.size() < MIN_ROUNDS || System.nanoTime() < end) {
            rounds.add(round(rounds.size(), level -> {
                Clients.run(CLIENTS, client -> {
                    for (int i = 0; i < COMMITS_EACH; i++) {
                        int number = commits.getAndIncrement();
                        begin(level);
                        aborts.addAndGet(
                                level.ordinal(), engine.follow((int) (number * 7919L % users), data.hub(0), number));
                    }
                    return client;
                });
                return CLIENTS * COMMITS_EACH;
            }));
        }
        Question hub = Question.random(data, new Random(0)).withHub(data.hub(0));
        long degree = engine.read(Read.HUB_DEGREE, Language.GREMLIN, hub);
        if (degree != users + commits.get()) {
            throw new WrongAnswerException("The hub has " + degree + " followers, not " + (users + commits.get()));
        }
        report("8 clients, each committing one hub edge at a time", rounds.subList(rounds.size() / 4, rounds.size()));
        for (Isolation level : Isolation.values()) {
            journal.add(
                    "Aborts of the 8 clients' commits", "count", level.name().toLowerCase(Locale.ROOT), (double)
                            aborts.get(level.ordinal()));
        }
    }

    private void report(String row, List<Round> rounds) {
        journal.add(row, Workloads.MICROS, "snapshot", median(rounds, Round::snapshot));
        journal.add(row, Workloads.MICROS, "serializable", median(rounds, Round::serializable));
        journal.add(
                row,
                Workloads.MICROS,
                "in percent of snapshot",
                median(rounds, round -> 100 * round.serializable / round.snapshot));
    }

    private static double median(List<Round> rounds, ToDoubleFunction<Round> figure) {
        double[] sorted = rounds.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
