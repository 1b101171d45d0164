package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;

/** One connection that does a seeded mix of things, and fails at the first answer that it did not expect. */
final class LoadClient implements Callable<Void> {
    private static final String FOLLOW = "g.addV('Fan').addE('FOLLOWS').to(__.V('hub')).id()";
    private static final String ABANDON = "g.addV('Abandoned').addE('FOLLOWS').to(__.V('hub'))";

    /** With its share in a hundred. */
    enum Action {
        FOLLOW(30),
        FOLLOW_IN_CYPHER(10),
        FOLLOW_IN_SESSION(5),
        INCREMENT(5),
        READ(35),
        READ_OVER_HTTP(9),
        CANCEL(1),
        TIME_OUT(1),
        DROP_IN_SESSION(2),
        DROP_IN_QUERY(1),
        DROP_IN_ANSWER(1);

        private final int share;

        Action(int share) {
            this.share = share;
        }
    }

    /** What has succeeded, over all clients. */
    record Tally(Map<Action, Long> counts) {
        Tally() {
            this(new ConcurrentSkipListMap<>());
        }

        long of(Action action) {
            return counts.getOrDefault(action, 0L);
        }
    }

    private static final List<Action> MIX = Arrays.stream(Action.values())
            .flatMap(action -> Collections.nCopies(action.share, action).stream())
            .toList();

    private final TestServer test;
    private final Tally tally;
    private final Random random;
    private final long endNanos;
    private RawSocket socket;

    LoadClient(TestServer test, Tally tally, long seed, long endNanos) {
        this.test = test;
        this.tally = tally;
        this.endNanos = endNanos;
        random = new Random(seed);
    }

    @Override
    public Void call() throws Exception {
        socket = RawSocket.websocket(test.port());
        try {
            // Each action once, however slow the machine, and then the mix.
            Action[] each = Action.values();
            for (int turn = 0; turn < each.length || System.nanoTime() < endNanos; turn++) {
                Action action = turn < each.length ? each[turn] : MIX.get(random.nextInt(MIX.size()));
                perform(action);
                tally.counts().merge(action, 1L, Long::sum);
            }
        } finally {
            socket.close();
        }
        return null;
    }

    private void perform(Action action) throws Exception {
        String session = UUID.randomUUID().toString();
        switch (action) {
            case FOLLOW -> succeed(FOLLOW, null);
            case FOLLOW_IN_CYPHER ->
                succeed("g.call('cypher', ['query': 'MATCH (h:Hub) CREATE (:Fan)-[:FOLLOWS]->(h)'])", null);
            case FOLLOW_IN_SESSION -> {
                succeed(FOLLOW, session);
                succeed("g.tx().commit()", session);
            }
            case INCREMENT ->
                succeed("g.withSack(1L).V('hub').sack(sum).by('hits').property('hits', sack()).id()", null);
            case READ ->
                succeed(random.nextBoolean() ? "g.V('hub').inE().count()" : "g.V('hub').in().limit(100)", null);
            case READ_OVER_HTTP ->
                assertThat(test.http
                                .get("/db/graph/node/hub/neighbors?limit=20")
                                .status())
                        .isEqualTo(200);
            case CANCEL -> {
                String id = socket.submit(ABANDON + ".repeat(identity())", null);
                TestServer.await(
                        "it is cancelled",
                        () -> test.http.delete("/queries/" + id).status() == 200);
                assertThat(socket.finalStatus().toString()).contains("cancelled");
            }
            case TIME_OUT ->
                assertThat(socket.ask(TestServer.ENDLESS.replace("g.", "g.with('evaluationTimeout', 20)."), null)
                                .toString())
                        .contains("timeout");
            case DROP_IN_SESSION -> {
                succeed(ABANDON, session);
                reconnect();
            }
            case DROP_IN_QUERY -> {
                socket.submit(ABANDON + ".repeat(identity())", null);
                reconnect();
            }
            case DROP_IN_ANSWER -> {
                socket.submit("g.V('hub').repeat(identity()).emit()", null);
                socket.receive();
                reconnect();
            }
        }
    }

    private void succeed(String script, String session) throws IOException {
        JsonNode status = socket.ask(script, session);
        assertThat(status.path("code").asInt()).as("%s: %s", script, status).isIn(200, 204);
    }

    private void reconnect() throws IOException {
        socket.close();
        socket = RawSocket.websocket(test.port());
    }
}
