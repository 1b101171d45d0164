package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.RunOptions;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the parts of a write see, and when that takes buffering. Unless a test says otherwise, Neo4j 5.26 agrees. */
class WritesTest {
    private static TestGraph pair;

    @BeforeAll
    static void build() {
        pair = new TestGraph().load("CREATE (:A {x: 1, y: 2})-[:T {x: 5, y: 6}]->(:B {x: 3, y: 4})");
    }

    @AfterEach
    void undo() {
        pair.graph.tx().rollback();
    }

    @AfterAll
    static void close() {
        pair.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            MATCH (a:A) SET a.x = a.y, a.y = a.x RETURN a.x, a.y => 2 | 1
            MATCH (a:A) SET a['x'] = a.y, (a).y = a['x'] RETURN a.x, a.y => 2 | 1
            MATCH ()-[r]->() SET r.x = r.y, r.y = r.x RETURN r.x, r.y => 6 | 5
            MERGE (a:A) ON MATCH SET a.x = a.y, a.y = a.x RETURN a.x, a.y => 2 | 1
            MERGE (a:N {x: 1, y: 2}) ON CREATE SET a.x = a.y, a.y = a.x RETURN a.x, a.y => 2 | 1
            MATCH (a:A) FOREACH (n IN [a] | SET n.x = n.y, n.y = n.x) RETURN a.x, a.y => 2 | 1
            MATCH (a:A) SET (CASE WHEN a.x = 1 THEN a END).x = a.y, (CASE WHEN a.x = 1 THEN a END).y = a.x RETURN a.x, a.y => 2 | 1
            MATCH (a:A) SET a.x = a.x + 1, a.x = a.x + 1 RETURN a.x => 2
            MATCH (a:A) SET a.x = 9, a.y = COUNT { ({x: 9}) } RETURN a.y => 0
            MATCH (a:A) UNWIND [1, 2, 3] AS i SET a.x = a.x + 1, a.y = a.y + a.x RETURN DISTINCT a.x, a.y => 4 | 8
            MATCH (a:A) REMOVE a.x, (CASE WHEN a.x = 1 THEN a END).y RETURN keys(a) => []
            MATCH (a:A) OPTIONAL MATCH (z:Z) SET z.x = 1 / (a.x - 1), z += {y: 1 / (a.x - 1)} RETURN z => null
            """)
    void neighbouringItemsOfOneTargetReadBeforeTheyWrite(String query, String rows) {
        assertThat(pair.text(query)).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            MATCH (a:A) SET a.x = a.y SET a.y = a.x RETURN a.x, a.y => 2 | 2
            MERGE (a:A) ON MATCH SET a.x = a.y ON MATCH SET a.y = a.x RETURN a.x, a.y => 2 | 2
            MATCH (a:A) SET a.x = a.y, a:L, a.y = a.x RETURN a.x, a.y => 2 | 2
            MATCH (a:A) WITH a, 'x' AS key SET a[key] = a.y, a.y = a.x RETURN a.x, a.y => 2 | 2
            MATCH (a:A) SET a += {x: 9}, a.y = a.x RETURN a.y => 9
            MATCH (a:A), (b:B) SET a.x = b.x, b.x = a.x RETURN a.x, b.x => 3 | 3
            MATCH (a:A), (b:B) UNWIND [1, 2, 3] AS i SET a.x = a.x + 1, b.y = b.y + a.x RETURN DISTINCT b.y => 16
            MATCH (a:A), (b:B) UNWIND [1, 2, 3] AS i SET b.y = b.y + a.x, a.x = a.x + 1 RETURN DISTINCT b.y => 7
            MATCH (a:A), (b:B) FOREACH (i IN [1, 2, 3] | SET a.x = a.x + 1, b.y = b.y + a.x) RETURN b.y => 13
            MATCH (n) SET n:L, n.c = COUNT { (:L) } RETURN collect(n.c) => [2, 2]
            MATCH (n) SET n.c = COUNT { (:L) }, n:L RETURN collect(n.c) => [0, 0]
            MATCH (n) SET n.c = COUNT { (z) WHERE z.c IS NOT NULL } RETURN n.c ORDER BY n.c => 0; 1
            """)
    void otherItemsTakeEffectInTurn(String query, String rows) {
        assertThat(pair.text(query)).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            UNWIND [1, 2, 3] AS i CREATE (n:A {c: COUNT { (:A) }}) RETURN n.c => 1; 1; 1
            UNWIND [1, 2] AS i CREATE (n:N {c: CASE WHEN i > 0 THEN EXISTS { (:N) } END}) RETURN n.c => false; false
            MATCH (a:A) UNWIND [1, 2] AS i CREATE (a)-[r:T {c: size([(a)-->(z) | z])}]->() RETURN r.c => 1; 1
            CREATE (:A), (n:A {c: COUNT { (:A) }}) RETURN n.c => 1
            UNWIND [1, 2] AS i CREATE (:A) CREATE (n:A {c: COUNT { (:A) }}) RETURN n.c => 3; 3
            CREATE (m)-[:T]->(), (n {c: COUNT { (m)-->() }}) RETURN n.c => 1
            UNWIND [1, 2, 3] AS i CALL () { CREATE (n:A {c: COUNT { (:A) }}) RETURN n } RETURN n.c => 1; 2; 3
            FOREACH (i IN [1, 2] | CREATE (:N {c: COUNT { (:N) }})) WITH 1 AS one MATCH (n:N) RETURN n.c ORDER BY n.c => 0; 1
            UNWIND [1, 2, 3] AS i FOREACH (j IN range(1, COUNT { (:A) }) | CREATE (:A)) RETURN DISTINCT COUNT { (:A) } => 4
            MATCH (n) FOREACH (z IN [(n)--(m) | m] | DETACH DELETE z) RETURN DISTINCT COUNT { () } => 0
            UNWIND [1, 2, 3] AS i FOREACH (j IN CASE WHEN EXISTS { (:N) } THEN [] ELSE [1] END | CREATE (:N)) RETURN DISTINCT COUNT { (:N) } => 1
            MATCH (n) DETACH DELETE CASE WHEN COUNT { () } = 2 THEN n END RETURN DISTINCT COUNT { () } => 0
            """)
    void subqueriesInWrites(String query, String rows) {
        assertThat(pair.text(query)).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            MATCH (a:A) DETACH DELETE a RETURN a:A, a:!A, keys(a), properties(a), a {.*}, a.x IS NULL => false | true | [] | {} | {} | true
            MATCH (a)--(b) DETACH DELETE CASE WHEN a:A THEN a END WITH b WHERE b:A OR b:B RETURN b.x => 3
            MATCH (a:A)-[r]->() DETACH DELETE a SET a.x = 2, a += {y: 1}, r.x = 1 REMOVE a.y RETURN type(r), COUNT { () } => T | 1
            CREATE (a:N)-[r:T]->(b) DELETE a, r WITH b MATCH (n) RETURN count(n) => 3
            MATCH (a:A)-[r]->() DELETE a WITH r MATCH (n) DELETE r RETURN n.x => 3
            MATCH (a:A)-[r]->() DELETE a MERGE (n:A) DELETE r RETURN n.x, COUNT { (:A) } => null | 1
            MATCH (a:A)-->(b) DELETE a WITH b MATCH (b)-[r]-() DELETE r RETURN COUNT { () } => 1
            MATCH (a:A)-->(b) DELETE a DETACH DELETE b RETURN COUNT { () } => 0
            """)
    void deletedElements(String query, String rows) {
        assertThat(pair.text(query)).isEqualTo(rows);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (a:A) DETACH DELETE a RETURN a.x",
                "MATCH (a:A) DETACH DELETE a SET a:L",
                "MATCH (a:A) DETACH DELETE a CREATE (a)-[:T]->()",
                "MATCH ()-[r]->() DELETE r RETURN properties(r)",
                "CREATE (a)-[r:T]->() DETACH DELETE a RETURN type(r)",
                // Neo4j gives null for the first, and empties b in the second.
                "MATCH (a:A) DETACH DELETE a RETURN a {.x}",
                "MATCH (a:A), (b:B) DETACH DELETE a SET b = a"
            })
    void whatADeletedElementRefuses(String query) {
        assertThatThrownBy(() -> pair.text(query))
                .isInstanceOfSatisfying(
                        CypherException.class,
                        failure -> assertThat(failure.detail()).isEqualTo("DeletedEntityAccess"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            MATCH (a:A) SET a.x = 7, a.x = 8 => {propertiesSet=1}
            MATCH (a:A) SET a = {x: 1}, a:A:L => {propertiesSet=2, labelsAdded=1}
            MATCH (a:A) DETACH DELETE a SET a.x = 2 REMOVE a.y => {nodesDeleted=1, relationshipsDeleted=1, propertiesSet=1}
            MATCH (a)-[r]-() DELETE a, r => {nodesDeleted=2, relationshipsDeleted=1}
            """)
    void counts(String query, String counts) {
        assertThat(pair.engine.run(query, Map.of(), RunOptions.embedded()).counts())
                .hasToString(counts);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            MATCH (n:A) RETURN n {.x}, n {.x}.x, [n {.y}] => [n, n {.x}.x, [n {.y}]] => {x=1} | 1 | [{y=2}]
            MATCH (n:A) RETURN *, (n {.y}) => [n] => {y=2}
            MATCH (n:A) WITH n {.x} WHERE n.y IS NULL RETURN n => [n] => {x=1}
            CALL () { MATCH (n:A) RETURN n {.x} } RETURN * => [n] => {x=1}
            MATCH (n:A) RETURN n {.x} UNION MATCH (n:B) RETURN n {.y} => [n] => {x=1}; {y=4}
            MATCH (n) RETURN n {x: -n.x} ORDER BY n.x LIMIT 1 => [n] => {x=-3}
            MATCH (n) RETURN n {x: n.y} ORDER BY n.x DESC LIMIT 1 => [n] => {x=4}
            """)
    void aMapProjectionIsNamedAfterItsVariable(String query, String columns, String rows) {
        try (StatementResult result = pair.engine.run(query, Map.of(), RunOptions.embedded())) {
            assertThat(result.columns()).hasToString(columns);
        }
        assertThat(pair.text(query)).isEqualTo(rows);
    }

    @ParameterizedTest
    @ValueSource(strings = {"n {.k}", "n {.*}"})
    void theTopOfAMapProjectionIsReadFromAnIndex(String column) {
        try (TestGraph many = new TestGraph()
                .load("CREATE INDEX FOR (n:N) ON (n.k); UNWIND range(1, 2000) AS k CREATE (:N {k: k})")) {
            long before = many.recordsRead();
            assertThat(many.text("MATCH (n:N) RETURN " + column + " ORDER BY n.k DESC LIMIT 1"))
                    .isEqualTo("{k=2000}");
            assertThat(many.recordsRead() - before).isLessThan(100);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            MATCH (a)--(b) SET a.x = a.y, a.y = a.x => 0
            MATCH (a)--(b) SET a.z = 1, b.z = 2, a:L, b:L => 0
            MATCH (n) SET n.x = n.x + 1, n:L, n.y = n.x RETURN n.y => 0
            MATCH ()-[r]->() SET r += $map, r.y = r.x => 0
            MATCH (a)--() WITH a, count(*) AS c SET a.c = c, a:L, a.d = a.c => 0
            UNWIND $rows AS row MATCH (a)--(b) SET a.name = row.name, b.name = row.name => 0
            UNWIND $rows AS row CREATE (n) SET n = row, n.t = row.t SET n.u = n.t RETURN n.u => 0
            LOAD CSV WITH HEADERS FROM 'file:///a.csv' AS row CREATE (n) SET n += row, n.t = toInteger(row.t) => 0
            MATCH (a:A) CREATE (:N {c: COUNT { (a)-[:T]->() }}) => 0
            MATCH (a:A) FOREACH (z IN [(a)-[:T]->(b) | b] | SET z.seen = true) => 0
            UNWIND $rows AS row CREATE (:A {c: COUNT { (:A) }}) => 1
            MATCH (a)--(b) SET a.x = 1, b.y = a.x => 1
            MATCH ()-[r]-() SET r += $map, r.y = r.x => 1
            MATCH (n) UNWIND $rows AS row SET n.x = n.x + 1, n:L, n.y = n.x => 1
            MATCH (n) MATCH (m) SET n.x = n.x + 1, n:L, n.y = n.x => 1
            MATCH (n) SET n.x = 1 RETURN COUNT { (n)--({x: 1}) } => 1
            UNWIND $rows AS row CALL () { MATCH (n) SET n.x = n.x + 1 RETURN n } RETURN n.x => 1
            """)
    void rowsAreBufferedOnlyWhereOneCouldDisturbAnother(String query, int barriers) {
        assertThat(pair.rows("EXPLAIN " + query, Map.of(), RunOptions.embedded()))
                .filteredOn(row -> row.get(0).equals(1L) && row.get(1).equals("Eager"))
                .hasSize(barriers);
    }

    @Test
    void deletedElementsInAResultCanBeDescribedAfterTheCommit() {
        try (TestGraph own = new TestGraph().load("CREATE (:A)-[:T]->(:B)")) {
            List<Object> row = own.rows(
                            "MATCH (a:A)-[r]->() CREATE (n:N) DETACH DELETE a, n RETURN a, r, {of: [1, n]}",
                            Map.of(),
                            RunOptions.embedded())
                    .get(0);
            own.graph.tx().commit();
            assertThat(((Vertex) row.get(0)).label()).isEqualTo("A");
            Edge relationship = (Edge) row.get(1);
            assertThat(relationship.label()).isEqualTo("T");
            assertThat(relationship.outVertex()).isEqualTo(row.get(0));
            List<?> nested = (List<?>) ((Map<?, ?>) row.get(2)).get("of");
            assertThat(((Vertex) nested.get(1)).label()).isEqualTo(Vertex.DEFAULT_LABEL);
        }
    }

    @Test
    void aNodeInAParameterIsReadAfterAllTheWrites() {
        String query = "UNWIND $rows AS row MATCH (a:A) SET a.x = a.x + 1 RETURN row.of.x";
        Vertex node = pair.graph.traversal().V().hasLabel("A").next();
        Map<String, ?> plain = Map.of("of", Map.of("x", 0));
        assertThat(pair.text(query, Map.of("rows", List.of(plain, plain)))).isEqualTo("0; 0");
        assertThat(pair.text(query, Map.of("rows", List.of(Map.of("of", node), Map.of("of", node)))))
                .isEqualTo("5; 5");
    }
}
