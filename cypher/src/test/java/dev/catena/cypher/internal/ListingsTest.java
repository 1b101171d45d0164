package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.cypher.internal.run.Dbms;
import dev.catena.cypher.internal.run.RunOptions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SHOW, TERMINATE, and the procedures that describe the server and the schema. */
class ListingsTest {
    private final TestGraph test = new TestGraph().load("""
            CREATE (:A:B {x: 1, l: [1.5]})-[:R {w: 1}]->(:B:A {x: 's'})-[:R]->(:C)-[:S]->({q: date()});
            CREATE CONSTRAINT one FOR (n:C) REQUIRE n.k IS UNIQUE;
            CREATE INDEX FOR (n:A) ON (n.x, n.l)""");
    private final Server server = new Server(new ArrayList<>());

    @AfterEach
    void close() {
        test.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '"', textBlock = """
            SHOW DATABASES YIELD name, aliases, default => graph | [neo4j] | true
            USE system SHOW DATABASE neo4j YIELD name AS n RETURN n => graph
            SHOW DATABASE other => ""
            SHOW HOME DATABASE YIELD name, currentStatus => graph | online
            SHOW CURRENT USER => ""
            SHOW FUNCTIONS WHERE name = 'sqrt' => sqrt | Logarithmic | sqrt(input :: INTEGER | FLOAT) :: FLOAT
            SHOW BUILT IN FUNCTIONS YIELD name, aggregating ORDER BY name DESC WHERE name = 'sum' => sum | true
            SHOW USER DEFINED FUNCTIONS EXECUTABLE BY CURRENT USER WHERE name = 'sum' => ""
            SHOW PROCEDURES YIELD * WHERE name = 'db.ping' RETURN signature => db.ping() :: (success :: BOOLEAN)
            SHOW SETTINGS 'catena.isolation', 'other' YIELD value, isExplicitlySet => serializable | false
            CALL dbms.components() => Neo4j Kernel | [5.26.0] | community
            CALL db.ping() => true
            CALL db.resampleIndex('one') => ""
            SHOW USER DEFINED FUNCTIONS YIELD name, isBuiltIn WHERE name = 'apoc.coll.sum' => apoc.coll.sum | false
            CALL db.info() YIELD name => graph
            CALL db.schema.relTypeProperties() => :`R` | w | [Long] | false; :`S` | null | null | false
            """)
    void embedded(String query, String expected) {
        assertThat(test.text(query)).isEqualTo(expected);
    }

    @Test
    void describesTheSchema() {
        assertThat(test.text("CALL db.schema.nodeTypeProperties()").split("; "))
                .containsExactly(
                        " | [] | q | [Date] | true",
                        ":`A`:`B` | [A, B] | l | [DoubleArray] | false",
                        ":`A`:`B` | [A, B] | x | [Long, String] | true",
                        ":`C` | [C] | null | null | false");
        test.load("UNWIND range(1, 500) AS i CREATE (:A)-[:R]->(:C)");
        long before = test.recordsRead();
        assertThat(test.text("""
        CALL db.schema.visualization() YIELD nodes, relationships
        RETURN [n IN nodes | [labels(n)[0], n.indexes]],
               [r IN relationships | labels(startNode(r))[0] + r.name + labels(endNode(r))[0]]""")).isEqualTo("[[A, [x,l]], [B, []], [C, []]] | [ARA, ARB, ARC, BRA, BRB, BRC]");
        assertThat(test.recordsRead() - before).isLessThan(50);
        assertThat(
                        test.text(
                                "CALL db.schema.visualization() YIELD nodes UNWIND nodes AS n RETURN n.name, size(n.constraints)"))
                .isEqualTo("A | 0; B | 0; C | 1");
    }

    @Test
    void asksTheServer() {
        assertThat(served("SHOW DATABASES YIELD name, access"))
                .containsExactly(List.of("shop", "read-write"), List.of("wiki", "read-only"));
        assertThat(served("CALL db.info() YIELD name")).containsExactly(List.of("shop"));
        assertThat(served("SHOW CURRENT USER YIELD user")).containsExactly(List.of("ada"));
        assertThat(served("SHOW TRANSACTIONS 'wiki-transaction-2' YIELD username, metaData"))
                .containsExactly(List.of("bo", Map.of("job", 2L)));
        assertThat(served("SHOW TRANSACTIONS").get(0)).hasSize(10).startsWith("shop", "shop-transaction-1");
        assertThat(served("SHOW SETTINGS 'catena.directory'")).isEmpty();
        assertThatThrownBy(() -> served("USE wiki RETURN 1")).hasMessageContaining("cannot use `wiki`");
    }

    @Test
    void terminatesWhetherOrNotTheRowsAreRead() {
        assertThatThrownBy(() -> served("TERMINATE TRANSACTIONS 'shop-transaction-1', 'x'"))
                .hasMessageContaining("but found 'x'");
        assertThatThrownBy(() -> served("TERMINATE TRANSACTION 'shop-transaction-1' WHERE false"))
                .hasMessageContaining("WHERE cannot choose");
        served("EXPLAIN TERMINATE TRANSACTION 'shop-transaction-1'");
        assertThat(server.stopped).isEmpty();
        assertThat(served("""
        SHOW TRANSACTIONS YIELD transactionId AS id, username AS user WHERE user = 'bo'
        TERMINATE TRANSACTIONS id YIELD message RETURN id, message""")).containsExactly(List.of("wiki-transaction-2", "Transaction terminated."));
        assertThat(served("TERMINATE TRANSACTIONS ['a-transaction-9']"))
                .containsExactly(Arrays.asList("a-transaction-9", null, "Transaction not found."));
        test.engine
                .run(
                        "TERMINATE TRANSACTION 'shop-transaction-1'",
                        Map.of(),
                        RunOptions.served(null).withDbms(server))
                .close();
        assertThat(server.stopped).containsExactly("wiki-transaction-2", "shop-transaction-1");
    }

    @Test
    void namesAColumnThatIsNotThere() {
        assertThatThrownBy(() -> test.text("SHOW CURRENT USER YIELD name"))
                .hasMessageContaining("No column is named `name`: expected one of [user,");
    }

    private List<List<Object>> served(String query) {
        return test.rows(query, Map.of(), RunOptions.served(null).withDbms(server));
    }

    private record Server(List<String> stopped) implements Dbms {
        @Override
        public String graphName() {
            return "shop";
        }

        @Override
        public String user() {
            return "ada";
        }

        @Override
        public List<Database> databases() {
            return List.of(new Database("wiki", false, "host:1", false), new Database("shop", true, "host:1", true));
        }

        @Override
        public List<OpenTransaction> transactions() {
            return List.of(open("shop", 1, "ada"), open("wiki", 2, "bo"));
        }

        @Override
        public OpenTransaction terminate(String id) {
            Optional<OpenTransaction> found =
                    transactions().stream().filter(open -> open.id().equals(id)).findFirst();
            found.ifPresent(open -> stopped.add(id));
            return found.orElse(null);
        }

        private static OpenTransaction open(String graph, int number, String user) {
            return new OpenTransaction(
                    graph + "-transaction-" + number,
                    graph,
                    user,
                    "bolt-1",
                    "host:2",
                    "bolt",
                    null,
                    Map.of("job", number),
                    Instant.EPOCH,
                    false);
        }
    }
}
