package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.server.internal.access.PasswordHash;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.access.UsersFile;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ChangeFeedRoutesTest {
    private static final String FEED = "/db/graph/changes";

    private TestServer test;
    private Http ada;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        Path users = folder.resolve("users");
        UsersFile.write(
                users,
                List.of(
                        new UsersFile.Account(new User("ada", false), PasswordHash.of("secret", 1)),
                        new UsersFile.Account(new User("bob", false), PasswordHash.of("secret", 1))));
        test = new TestServer(
                CatenaGraph.open(new MapConfiguration(Map.of("catena.history.hours", 1, "catena.history.bytes", "1m"))),
                settings -> ServerOptions.set(settings, ServerOption.USERS, users.toString()));
        ada = test.http.as("ada", "secret");
    }

    @AfterEach
    void stop() {
        test.close();
    }

    private static JsonNode parse(String line) {
        try {
            return Http.JSON.readTree(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<JsonNode> feed(String options) {
        return ada.get(FEED + options)
                .text()
                .lines()
                .map(ChangeFeedRoutesTest::parse)
                .toList();
    }

    @Test
    void bothLanguagesAndTheStreamGiveTheSameRows() {
        ada.query(
                "g.addV('Account').property(T.id, 'a').property('n', 1).property(list, 'tag', 'x', 'since', 2).as('a').addE('PAYS').property(T.id, 'e').to('a')");
        test.http.as("bob", "secret").query("MATCH (a:Account) SET a.n = 2, a:Closed");
        test.graph.inTransaction(g -> g.V("a").drop().iterate());

        List<JsonNode> rows = feed("");
        assertThat(rows)
                .map(row -> Stream.of("commit", "user", "operation", "element", "id")
                        .map(name -> row.get(name).asText())
                        .collect(Collectors.joining(" ")))
                .containsExactly(
                        "1 ada add vertex a",
                        "1 ada add edge e",
                        "2 bob change vertex a",
                        "3 null remove edge e",
                        "3 null remove vertex a");
        assertThat(rows.get(2).get("before")).isEqualTo(parse("""
            {"labels":["Account"],"properties":{"n":1,"tag":"x"},"values":{"tag":[{"value":"x","properties":{"since":2}}]}}"""));
        assertThat(rows.get(2).at("/after/labels")).hasSize(2);
        assertThat(rows.get(2).at("/after/properties/n").asInt()).isEqualTo(2);
        assertThat(rows.get(3).get("before")).isEqualTo(parse("""
            {"type":"PAYS","start":"a","end":"a","properties":{}}"""));
        assertThat(OffsetDateTime.parse(rows.get(0).get("time").asText()))
                .isBeforeOrEqualTo(OffsetDateTime.now(ZoneOffset.UTC));

        String after = rows.get(0).get("cursor").asText();
        assertThat(feed("?limit=2&after=" + after)).isEqualTo(rows.subList(1, 3));
        assertThat(ada.query("g.call('catena.changes').with('after', '" + after + "').with('limit', 2)")
                        .json()
                        .get("rows"))
                .map(row -> row.get(0))
                .isEqualTo(rows.subList(1, 3));
        assertThat(ada.query(
                                "CALL catena.changes('" + after
                                        + "', 2) YIELD cursor, time, after RETURN cursor, time <= datetime(), after.properties.n")
                        .json()
                        .get("rows")
                        .get(1))
                .isEqualTo(parse("[" + rows.get(2).get("cursor") + ",true,2]"));
        String now =
                ada.query("CALL catena.changes.cursor()").json().at("/rows/0/0").asText();
        assertThat(feed("?after=" + now)).isEmpty();
    }

    @Test
    void aFollowerGetsCommitsAsTheyComeAndHoldsNoQueryOpen() throws Exception {
        try (Stream<String> lines = ada.client()
                .send(ada.request("GET", FEED + "?follow=true&limit=3001", ""), HttpResponse.BodyHandlers.ofLines())
                .body()) {
            Iterator<JsonNode> rows = lines.filter(line -> !line.isEmpty())
                    .map(ChangeFeedRoutesTest::parse)
                    .iterator();
            assertThat(test.runningQueries() + test.openTransactions()).isZero();
            ada.query("CREATE ({n: 0})");
            assertThat(rows.next().at("/after/properties/n").asInt(-1)).isZero();
            ada.query("UNWIND range(1, 3005) AS n CREATE ({n: n})");
            for (int n = 1; n <= 3000; n++) {
                assertThat(rows.next().at("/after/properties/n").asInt()).isEqualTo(n);
            }
            assertThat(rows.hasNext()).isFalse();
        }
    }

    @Test
    void aCursorThatIsTooOldOrIsNoneSaysSo() throws Exception {
        ada.query("CREATE ()");
        String first = feed("").get(0).get("cursor").asText();
        try (Stream<String> following = ada.client()
                .send(ada.request("GET", FEED + "?follow=true&after=" + first, ""), HttpResponse.BodyHandlers.ofLines())
                .body()) {
            ada.query("UNWIND range(1, 30000) AS n CREATE ({n: n, text: 'more than the history may hold'})");
            assertThat(following
                            .filter(line -> !line.isEmpty())
                            .map(line -> parse(line).at("/error/code").asText()))
                    .containsExactly("cursor");
        }
        for (Http.Answer answer : List.of(
                ada.get(FEED + "?after=" + first),
                ada.query("CALL catena.changes('" + first + "')"),
                ada.query("g.call('catena.changes').with('after', '" + first + "')"))) {
            assertThat(answer.status()).isEqualTo(410);
            assertThat(answer.message()).contains("is too old");
        }
        for (String wrong : List.of("after=x", "limit=0", "follow=maybe")) {
            assertThat(ada.get(FEED + "?" + wrong).status()).isEqualTo(400);
        }
    }

    @Test
    void aFollowerOfAnEmptyFeedIsToldOfRowsThatItCouldNotGet() throws Exception {
        try (Stream<String> following = ada.client()
                .send(ada.request("GET", FEED + "?follow=true&limit=1", ""), HttpResponse.BodyHandlers.ofLines())
                .body()) {
            ada.query("UNWIND range(1, 30000) AS n CREATE ({n: n, text: 'more than the history may hold'})");
            ada.query("CREATE ()");
            assertThat(following
                            .filter(line -> !line.isEmpty())
                            .map(line -> parse(line).at("/error/code").asText()))
                    .containsExactly("cursor");
        }
    }

    @Test
    void aTraversalOfAPartitionIsNotShownTheOthersChanges() {
        ada.query("CREATE ({tenant: 'b'})");
        for (String strategy : List.of(
                "PartitionStrategy(partitionKey: 'tenant', readPartitions: ['a'])",
                "SubgraphStrategy(vertices: __.has('tenant', 'a'))")) {
            assertThat(ada.query("g.withStrategies(new " + strategy + ").call('catena.changes')")
                            .message())
                    .contains("whole graph");
        }
    }
}
