package dev.catena.benchmarks.bolt;

import dev.catena.benchmarks.Answers;
import dev.catena.benchmarks.Clients;
import dev.catena.benchmarks.Dataset;
import dev.catena.benchmarks.Journal;
import dev.catena.benchmarks.Language;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.Question;
import dev.catena.benchmarks.Read;
import dev.catena.benchmarks.WrongAnswerException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;

/**
 * Nine reads to one write, each in an automatic transaction, from clients that wait for their answer. A write adds an
 * edge that no read follows, between users of that client's own, so that no engine has to retry.
 */
final class RequestMix {
    static final SessionConfig DATABASE = SessionConfig.forDatabase("neo4j");

    private static final String WRITE =
            "MATCH (a:User {name: $user}), (b:User {name: $other}) CREATE (a)-[:LIKES]->(b) RETURN 1 AS n";
    private static final List<Read> READS = List.of(Read.LOOKUP, Read.HUB_OUT, Read.TWO_HOPS);
    private static final int ROUND = 10;

    /** The server and the driver have far more code to compile than one read has, and a p99 needs many samples. */
    private static final int LENGTH_IN_READS = 5;

    /** @param read null for a write */
    private record Request(@Nullable Read read, Question question, long answer, long nanos) {}

    private final Dataset data;
    private final Options options;
    private final Answers answers;

    RequestMix(Dataset data, Options options) {
        this.data = data;
        this.options = options;
        this.answers = new Answers(data);
    }

    /** Gives the requests a second, and writes the percentiles to the journal. */
    double measure(Driver driver, Journal journal) {
        long millis = LENGTH_IN_READS * options.millis;
        int warmUp = drive(driver, options.seed + options.clients, 2 * millis).size();
        long start = System.nanoTime();
        List<Request> timed = drive(driver, options.seed, millis);
        double seconds = (System.nanoTime() - start) / 1e9;
        check(timed);
        checkStored(driver, (warmUp + timed.size()) / ROUND);
        percentiles(journal, "Any request", timed, request -> true);
        percentiles(journal, "Read", timed, request -> request.read() != null);
        percentiles(journal, "Write", timed, request -> request.read() == null);
        return timed.size() / seconds;
    }

    /** Sends a round of reads through each driver, and gives their number. */
    int readThroughEach(List<Driver> drivers) {
        List<Request> all = fromClients(client -> {
            Random random = new Random(options.seed + client);
            List<Request> requests = new ArrayList<>();
            for (int own = client; own < drivers.size(); own += options.clients) {
                try (Session session = drivers.get(own).session(DATABASE)) {
                    for (int i = 0; i < ROUND; i++) {
                        requests.add(read(session, random));
                    }
                }
            }
            return requests;
        });
        check(all);
        return all.size();
    }

    private List<Request> drive(Driver driver, long seed, long millis) {
        long until = System.nanoTime() + millis * 1_000_000;
        return fromClients(client -> {
            Random random = new Random(seed + client);
            List<Request> requests = new ArrayList<>();
            try (Session session = driver.session(DATABASE)) {
                do {
                    for (int i = 0; i < ROUND; i++) {
                        requests.add(i == client % ROUND ? write(session, client, random) : read(session, random));
                    }
                } while (System.nanoTime() < until);
            }
            return requests;
        });
    }

    private List<Request> fromClients(IntFunction<List<Request>> client) {
        return Clients.run(options.clients, client).stream()
                .flatMap(List::stream)
                .toList();
    }

    private Request read(Session session, Random random) {
        return send(session, READS.get(random.nextInt(READS.size())), Question.random(data, random));
    }

    private Request write(Session session, int client, Random random) {
        int share = options.users / options.clients;
        int user = client * share + random.nextInt(share);
        int other = client * share + random.nextInt(share);
        return send(session, null, Question.about(user, other, data.hub(0), 0));
    }

    private static Request send(Session session, @Nullable Read read, Question question) {
        long start = System.nanoTime();
        long sum = 0;
        for (Record row : session.run(read == null ? WRITE : read.cypher, question.parameters())
                .list()) {
            sum += row.get(0).asLong();
        }
        return new Request(read, question, sum, System.nanoTime() - start);
    }

    private void check(List<Request> requests) {
        for (Request request : requests) {
            Read read = request.read();
            long expected = read == null ? 1 : answers.of(read, Language.CYPHER, request.question());
            if (request.answer() != expected) {
                throw new WrongAnswerException(request + " should have given " + expected);
            }
        }
    }

    private static void checkStored(Driver driver, long writes) {
        try (Session session = driver.session(DATABASE)) {
            long stored = session.run("MATCH ()-[l:LIKES]->() RETURN count(l)")
                    .single()
                    .get(0)
                    .asLong();
            if (stored != writes) {
                throw new WrongAnswerException(writes + " writes left " + stored + " edges");
            }
        }
    }

    private static void percentiles(Journal journal, String name, List<Request> requests, Predicate<Request> wanted) {
        journal.addPercentiles(name, requests.stream().filter(wanted).mapToLong(Request::nanos));
    }
}
