package dev.catena.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Nine reads to one write, from clients that each wait for their answer. A write adds an edge that no read follows,
 * between users of that client's own, so that no engine has to retry.
 */
public final class RequestMix {
    /** The type of the edges that writes add. */
    public static final String LIKES = "LIKES";

    private static final List<Read> READS = List.of(Read.LOOKUP, Read.HUB_OUT, Read.TWO_HOPS);
    private static final int ROUND = 10;

    /** The server and the driver have far more code to compile than one read has, and a p99 needs many samples. */
    private static final int LENGTH_IN_READS = 5;

    /** One client's way to the server. */
    public interface Connection extends AutoCloseable {
        /** Gives the sum of its rows. */
        long read(Read read, Question question);

        /** Adds an edge from the question's user to its other one, and gives how many it added. */
        long write(Question question);

        long countWritten();

        @Override
        default void close() {}
    }

    /** @param read null for a write */
    private record Request(@Nullable Read read, Question question, long answer, long nanos) {}

    private final Dataset data;
    private final Options options;
    private final Language language;
    private final Answers answers;
    private List<Request> timed = List.of();
    private int sent;

    public RequestMix(Dataset data, Options options, Language language) {
        this.data = data;
        this.options = options;
        this.language = language;
        this.answers = new Answers(data);
    }

    /**
     * Warms up, and gives the requests a second. The figure counts only once {@link #check} has passed.
     *
     * @param afterRound is run by each client after each ten requests, and may throw to end the run
     */
    public double measure(Supplier<Connection> connections, Runnable afterRound) {
        long millis = LENGTH_IN_READS * options.millis;
        sent = drive(connections, options.seed + options.clients, 2 * millis, afterRound)
                .size();
        long start = System.nanoTime();
        timed = drive(connections, options.seed, millis, afterRound);
        double seconds = (System.nanoTime() - start) / 1e9;
        sent += timed.size();
        return timed.size() / seconds;
    }

    /** Checks the answers of the run and what it stored, and writes its percentiles to the journal. */
    public void check(Supplier<Connection> connections, Journal journal) {
        checkAnswers(timed);
        try (Connection connection = connections.get()) {
            long stored = connection.countWritten();
            if (stored != sent / ROUND) {
                throw new WrongAnswerException(sent / ROUND + " writes left " + stored + " edges");
            }
        }
        percentiles(journal, "Any request", request -> true);
        percentiles(journal, "Read", request -> request.read() != null);
        percentiles(journal, "Write", request -> request.read() == null);
    }

    /** Sends a round of reads through each of so many connections, and gives their number. */
    public int readThroughEach(int count, IntFunction<Connection> connections) {
        List<Request> all = fromClients(client -> {
            Random random = new Random(options.seed + client);
            List<Request> requests = new ArrayList<>();
            for (int own = client; own < count; own += options.clients) {
                try (Connection connection = connections.apply(own)) {
                    for (int i = 0; i < ROUND; i++) {
                        requests.add(read(connection, random));
                    }
                }
            }
            return requests;
        });
        checkAnswers(all);
        return all.size();
    }

    private List<Request> drive(Supplier<Connection> connections, long seed, long millis, Runnable afterRound) {
        long until = System.nanoTime() + millis * 1_000_000;
        return fromClients(client -> {
            Random random = new Random(seed + client);
            List<Request> requests = new ArrayList<>();
            try (Connection connection = connections.get()) {
                do {
                    for (int i = 0; i < ROUND; i++) {
                        requests.add(
                                i == client % ROUND ? write(connection, client, random) : read(connection, random));
                    }
                    afterRound.run();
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

    private Request read(Connection connection, Random random) {
        return send(connection, READS.get(random.nextInt(READS.size())), Question.random(data, random));
    }

    private Request write(Connection connection, int client, Random random) {
        int share = options.users / options.clients;
        int user = client * share + random.nextInt(share);
        int other = client * share + random.nextInt(share);
        return send(connection, null, Question.about(user, other, data.hub(0), 0));
    }

    private static Request send(Connection connection, @Nullable Read read, Question question) {
        long start = System.nanoTime();
        long answer = read == null ? connection.write(question) : connection.read(read, question);
        return new Request(read, question, answer, System.nanoTime() - start);
    }

    private void checkAnswers(List<Request> requests) {
        for (Request request : requests) {
            Read read = request.read();
            long expected = read == null ? 1 : answers.of(read, language, request.question());
            if (request.answer() != expected) {
                throw new WrongAnswerException(request + " should have given " + expected);
            }
        }
    }

    private void percentiles(Journal journal, String name, Predicate<Request> wanted) {
        journal.addPercentiles(name, timed.stream().filter(wanted).mapToLong(Request::nanos));
    }
}
