package dev.catena.benchmarks.catena;

import dev.catena.benchmarks.Answers;
import dev.catena.benchmarks.Budget;
import dev.catena.benchmarks.Clients;
import dev.catena.benchmarks.Dataset;
import dev.catena.benchmarks.Figure;
import dev.catena.benchmarks.GremlinEngine;
import dev.catena.benchmarks.Language;
import dev.catena.benchmarks.Loader;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.Question;
import dev.catena.benchmarks.Read;
import dev.catena.benchmarks.Workloads;
import dev.catena.benchmarks.WrongAnswerException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.jspecify.annotations.Nullable;

/**
 * Nine reads to one write through Gremlin Server, from clients that each wait for their answer. A write adds an edge
 * that no read follows, between users of that client's own, since TinkerGraph cannot take two writers at one vertex.
 */
public final class ServerTrial implements Runnable {
    static final String THROUGHPUT = "Requests, 90% reads and 10% writes";

    private static final String LIKES = "LIKES";
    private static final List<Read> READS = List.of(Read.LOOKUP, Read.HUB_OUT, Read.TWO_HOPS);
    private static final int ROUND = 10;

    /** The server and the driver have far more code to compile than one read has, and a p99 needs many samples. */
    private static final int LENGTH_IN_READS = 5;

    /** @param read null for a write */
    private record Request(@Nullable Read read, Question question, long answer, long nanos) {}

    private final GremlinEngine engine;
    private final Workloads workloads;
    private final Options options;
    private final Dataset data;

    public ServerTrial(GremlinEngine engine, Workloads workloads) {
        this.engine = engine;
        this.workloads = workloads;
        this.options = workloads.options;
        this.data = Dataset.withHubs(options.users, options.seed);
    }

    @Override
    public void run() {
        if (Loader.load(engine, data, options.stores().resolve("served"), Loader.ROW, workloads)) {
            try (StockServer server = new StockServer(engine.graph(), options.clients)) {
                GraphTraversalSource g = server.connect();
                workloads.measure(THROUGHPUT, Figure.RATE, "", budget -> measure(g, budget));
            }
        }
        engine.close();
    }

    private double measure(GraphTraversalSource g, Budget budget) {
        long millis = LENGTH_IN_READS * options.millis;
        List<Request> warmUp = drive(g, options.seed + options.clients, 2 * millis, budget);
        long start = System.nanoTime();
        List<Request> timed = drive(g, options.seed, millis, budget);
        double seconds = (System.nanoTime() - start) / 1e9;
        budget.untimed(() -> check(g, timed, warmUp.size() + timed.size()));
        percentiles("Any request", timed, request -> true);
        percentiles("Read", timed, request -> request.read() != null);
        percentiles("Write", timed, request -> request.read() == null);
        return timed.size() / seconds;
    }

    private List<Request> drive(GraphTraversalSource g, long seed, long millis, Budget budget) {
        long until = System.nanoTime() + millis * 1_000_000;
        return Clients.run(options.clients, client -> {
                    Random random = new Random(seed + client);
                    List<Request> requests = new ArrayList<>();
                    do {
                        for (int i = 0; i < ROUND; i++) {
                            requests.add(i == client % ROUND ? write(g, client, random) : read(g, random));
                        }
                        budget.goesOn();
                    } while (System.nanoTime() < until);
                    return requests;
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private Request read(GraphTraversalSource g, Random random) {
        Read read = READS.get(random.nextInt(READS.size()));
        Question question = Question.random(data, random);
        long start = System.nanoTime();
        long sum = 0;
        for (Object row : engine.traversal(g, read, question).toList()) {
            sum += ((Number) row).longValue();
        }
        return new Request(read, question, sum, System.nanoTime() - start);
    }

    private Request write(GraphTraversalSource g, int client, Random random) {
        int share = options.users / options.clients;
        int user = client * share + random.nextInt(share);
        int other = client * share + random.nextInt(share);
        Question question = Question.about(user, other, data.hub(0), 0);
        long start = System.nanoTime();
        long added = GremlinEngine.named(g, question.userName())
                .as("user")
                .V()
                .has("User", "name", question.otherName())
                .addE(LIKES)
                .from("user")
                .count()
                .toList()
                .get(0);
        return new Request(null, question, added, System.nanoTime() - start);
    }

    private void check(GraphTraversalSource g, List<Request> requests, int allRequests) {
        Answers answers = new Answers(data);
        for (Request request : requests) {
            Read read = request.read();
            long expected = read == null ? 1 : answers.of(read, Language.GREMLIN, request.question());
            if (request.answer() != expected) {
                throw new WrongAnswerException(request + " should have given " + expected);
            }
        }
        long stored = g.V().outE(LIKES).count().next();
        if (stored != allRequests / ROUND) {
            throw new WrongAnswerException(allRequests / ROUND + " writes left " + stored + " edges");
        }
    }

    private void percentiles(String name, List<Request> requests, Predicate<Request> wanted) {
        workloads.journal.addPercentiles(name, requests.stream().filter(wanted).mapToLong(Request::nanos));
    }
}
