package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.cypher.CypherException;
import dev.catena.internal.index.Indexes;
import dev.catena.storage.ConstraintException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintsTest {
    private static final String EVERY_KIND = """
        CREATE CONSTRAINT a FOR (n:A) REQUIRE n.k IS NODE UNIQUE OPTIONS {indexProvider: 'range-1.0'};
        CREATE CONSTRAINT b FOR ()-[r:R]->() REQUIRE (r.k, r.l) IS REL UNIQUE;
        CREATE CONSTRAINT c FOR (n:A) REQUIRE (n.l, n.m) IS KEY;
        CREATE CONSTRAINT d FOR ()<-[r:R]-() REQUIRE r.k IS RELATIONSHIP KEY;
        CREATE CONSTRAINT e IF NOT EXISTS FOR (n:A) REQUIRE (n.k) IS NOT NULL;
        CREATE CONSTRAINT f FOR ()-[r:R]-() REQUIRE r.k IS NOT NULL;
        CREATE CONSTRAINT g FOR (n:A) REQUIRE n.k :: ANY<LIST<STRING NOT NULL> | INT | BOOL>;
        CREATE CONSTRAINT h FOR ()-[r:R]-() REQUIRE r.k IS TYPED TIME WITH TIME ZONE;
        CREATE INDEX i FOR (n:`odd``one`) ON (n.`a b`);
        CREATE TEXT INDEX j FOR (n:`odd``one`) ON (n.`a b`);
        CREATE POINT INDEX k FOR ()-[r:R]-() ON (r.p) OPTIONS {indexConfig: {`spatial.cartesian.min`: [0.0, 0.0]}};
        CREATE LOOKUP INDEX l FOR (n) ON EACH labels(n);
        CREATE LOOKUP INDEX m FOR ()-[r]-() ON type(r);
        CREATE PER VERTEX INDEX n FOR ()-[r:R]-() ON (r.p)
        """;

    private final TestGraph db = new TestGraph();

    @AfterEach
    void close() {
        db.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '"', textBlock = """
        (n:A) REQUIRE n.k IS NOT NULL => CREATE (:A {k: 1}), (:B) => CREATE (:A) => A must have the property k
        (n:A) REQUIRE n.k IS NOT NULL => CREATE (:A {k: 1}) => MATCH (n) REMOVE n.k => A must have the property k
        (n:A) REQUIRE n.k IS NOT NULL => CREATE (:B) => MATCH (n) SET n:A => A must have the property k
        ()-[n:R]-() REQUIRE n.k IS NOT NULL => CREATE ()-[:S]->() => CREATE ()-[:R]->() => R must have the property k
        ()-[n:R]-() REQUIRE n.k IS KEY => CREATE ()-[:R {k: 1}]->() => MATCH ()-[r]->() SET r = {} => property k
        (n:A) REQUIRE (n.k, n.l) IS KEY => CREATE (:A {k: 1, l: 1}) => CREATE (:A {k: 2}) => property l
        (n:A) REQUIRE (n.k, n.l) IS KEY => CREATE (:A {k: 1, l: 1}) => CREATE (:A {k: 1, l: 1.0}) => the label A
        (n:A) REQUIRE n.k IS :: INTEGER => CREATE (:A {k: 1}), (:A) => CREATE (:A {k: 1.0}) => as INTEGER, and has 1.0
        (n:A) REQUIRE n.k IS :: LIST<INT NOT NULL> => CREATE (:A {k: []}), (:A {k: [1]}) => CREATE (:A {k: 1}) => has 1
        (n:A) REQUIRE n.k IS :: INT | LIST<DATE!> => CREATE (:A {k: [date()]}) => CREATE (:A {k: [1]}) => has [1]
        (n:A) REQUIRE n.k :: ZONED DATETIME => CREATE (:A {k: datetime()}) => CREATE (:A {k: date()}) => ZONED DATETIME
        ()-[n:R]-() REQUIRE n.k :: POINT => CREATE ()-[:R {k: point({x: 1, y: 2})}]->() => CREATE ()-[:R {k: 'a'}]->() => 'a'
        """)
    void whatBreaksAConstraintCanComeNeitherAfterItNorBefore(
            String constraint, String good, String bad, String message) {
        db.load("CREATE CONSTRAINT c FOR " + constraint + ";" + good);
        assertThatThrownBy(() -> db.load(bad))
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        ConstraintException.class,
                        e -> assertThat(e.whileCreating()).isFalse());
        db.load("DROP CONSTRAINT c;" + bad);
        assertThatThrownBy(() -> db.load("CREATE CONSTRAINT c FOR " + constraint))
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        ConstraintException.class,
                        e -> assertThat(e.whileCreating()).isTrue());
        assertThat(db.text("SHOW CONSTRAINTS")).isEmpty();
    }

    @Test
    void filtersChooseByType() {
        db.load(EVERY_KIND);
        Map<String, String> expected = new LinkedHashMap<>();
        for (String pair :
                ("ALL CONSTRAINTS=abcdefgh,UNIQUE CONSTRAINT=ab,NODE UNIQUENESS CONSTRAINTS=a,KEY CONSTRAINTS=cd,"
                                + "REL KEY CONSTRAINTS=d,EXIST CONSTRAINTS=ef,RELATIONSHIP PROPERTY EXISTENCE CONSTRAINTS=f,"
                                + "PROPERTY TYPE CONSTRAINTS=gh,NODE PROPERTY TYPE CONSTRAINTS=g,INDEXES=abcdijklmn,RANGE INDEXES=abcdi,"
                                + "TEXT INDEX=j,POINT INDEXES=k,LOOKUP INDEXES=lm,VECTOR INDEXES=")
                        .split(",")) {
            expected.put(pair.split("=", -1)[0], pair.split("=", -1)[1]);
        }
        expected.forEach((filter, names) -> assertThat(
                        db.text("SHOW " + filter.toLowerCase(Locale.ROOT) + " YIELD name")
                                .replace("; ", ""))
                .as(filter)
                .isEqualTo(names));
        assertThat(db.graph.cypher("SHOW CONSTRAINTS").columns())
                .containsExactly(
                        "id",
                        "name",
                        "type",
                        "entityType",
                        "labelsOrTypes",
                        "properties",
                        "ownedIndex",
                        "propertyType");
        assertThat(db.graph.cypher("SHOW INDEXES").columns()).hasSize(12).endsWith("readCount");
        assertThat(db.graph.cypher("SHOW INDEXES YIELD *").columns())
                .hasSize(16)
                .startsWith("id", "name")
                .endsWith("createStatement");
        assertThat(db.text("SHOW CONSTRAINTS WHERE name = 'g'"))
                .endsWith(
                        "g | NODE_PROPERTY_TYPE | NODE | [A] | [k] | null | BOOLEAN | INTEGER | LIST<STRING NOT NULL>");
    }

    @Test
    void createStatementsMakeTheSameSchemaAgain() {
        String statements = statementsOf(db.load(EVERY_KIND));
        assertThat(statements).contains("CREATE CONSTRAINT `c` FOR (n:`A`) REQUIRE (n.`l`, n.`m`) IS NODE KEY");
        try (TestGraph copy = new TestGraph().load(statements)) {
            assertThat(Indexes.of(copy.graph).list())
                    .hasSize(14)
                    .containsExactlyInAnyOrderElementsOf(Indexes.of(db.graph).list());
        }
    }

    private static String statementsOf(TestGraph graph) {
        return graph.text("SHOW CONSTRAINTS YIELD createStatement") + ";"
                + graph.text("SHOW INDEXES YIELD * WHERE owningConstraint IS NULL RETURN createStatement");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '"', textBlock = """
        CREATE CONSTRAINT a FOR (n:A) REQUIRE n.k IS UNIQUE => EquivalentSchemaRuleAlreadyExists
        CREATE CONSTRAINT z FOR (n:A) REQUIRE n.k IS NOT NULL => ConstraintAlreadyExists
        CREATE CONSTRAINT z IF NOT EXISTS FOR (n:A) REQUIRE n.k IS KEY => ConstraintAlreadyExists
        CREATE CONSTRAINT z IF NOT EXISTS FOR (n:A) REQUIRE n.k IS :: FLOAT => ConstraintAlreadyExists
        CREATE CONSTRAINT i IF NOT EXISTS FOR (n:Z) REQUIRE n.k IS KEY => IndexWithNameAlreadyExists
        CREATE INDEX e FOR (n:Z) ON (n.k) => ConstraintWithNameAlreadyExists
        CREATE LOOKUP INDEX FOR (n) ON EACH labels(n) => IndexAlreadyExists
        DROP INDEX a IF EXISTS => IndexDropFailed
        DROP CONSTRAINT z => ConstraintDropFailed
        CALL db.awaitIndex('e') => IndexNotFound
        CREATE CONSTRAINT FOR (n:Z) REQUIRE n.k IS :: MAP => UnexpectedSyntax
        CREATE CONSTRAINT FOR (n:Z) REQUIRE n.k IS :: LIST<STRING> => UnexpectedSyntax
        CREATE CONSTRAINT FOR (n:Z) REQUIRE n.k IS :: STRING NOT NULL => UnexpectedSyntax
        CREATE CONSTRAINT FOR (n:Z) REQUIRE (n.k, n.l) IS NOT NULL => UnexpectedSyntax
        CREATE CONSTRAINT FOR (n:Z) REQUIRE n.k IS REL KEY => UnexpectedSyntax
        CREATE POINT INDEX FOR (n:Z) ON (n.k, n.l) => UnexpectedSyntax
        CREATE LOOKUP INDEX FOR (n:Z) ON EACH labels(n) => UnexpectedSyntax
        DROP INDEX $name => MissingParameter
        """)
    void refusalsAreToldApart(String statement, String detail) {
        db.load(EVERY_KIND);
        assertThatThrownBy(() -> db.text(statement))
                .isInstanceOfSatisfying(
                        CypherException.class, e -> assertThat(e.detail()).isEqualTo(detail));
    }

    @Test
    void namesMayBeParametersAndChangesAreCounted() {
        for (String name : List.of("one", "t`wo")) {
            assertThat(counts("CREATE CONSTRAINT $name FOR (n:A) REQUIRE n.k IS KEY", name))
                    .isEqualTo(Map.of("constraintsAdded", 1L));
            assertThat(db.text("SHOW CONSTRAINTS YIELD name")).isEqualTo(name);
            assertThat(counts("CALL db.awaitIndex($name, 10)", name)).isEmpty();
            assertThat(counts("CREATE CONSTRAINT $name IF NOT EXISTS FOR (n:B) REQUIRE n.k IS NOT NULL", name))
                    .isEmpty();
            assertThat(counts("CREATE INDEX IF NOT EXISTS FOR (n:A) ON (n.k)", name))
                    .isEmpty();
            assertThat(counts("DROP CONSTRAINT $name", name)).isEqualTo(Map.of("constraintsRemoved", 1L));
            assertThat(counts("CREATE TEXT INDEX $name FOR (n:A) ON (n.k)", name))
                    .isEqualTo(Map.of("indexesAdded", 1L));
            assertThat(counts("DROP INDEX $name IF EXISTS", name)).isEqualTo(Map.of("indexesRemoved", 1L));
        }
        assertThatThrownBy(() -> counts("DROP INDEX $name", 7)).hasMessageContaining("STRING as the name");
    }

    private Map<String, Long> counts(String statement, Object name) {
        Map<String, Long> counts =
                db.graph.cypher(statement, Map.of("name", name)).counts();
        db.graph.tx().commit();
        return counts;
    }

    @Test
    void gremlinMakesThemAndIsHeldToThem() {
        GraphTraversalSource g = db.graph.traversal();
        g.call("catena.constraint.create", Map.of("label", "A", "key", "k", "constraint", "exists"))
                .iterate();
        g.call(
                        "catena.constraint.create",
                        Map.of("label", "A", "key", "k", "constraint", "type", "propertyType", "integer"))
                .iterate();
        g.addV("A").property("k", (short) 1).iterate();
        db.graph.tx().commit();
        assertThat(g.call("catena.constraint.list").select("name").toList())
                .containsExactly("vertex_A_k_exists", "vertex_A_k_type");
        assertThat(g.call("catena.index.list").toList()).isEmpty();
        db.graph.addVertex("B::A");
        assertThatThrownBy(() -> db.graph.tx().commit()).isInstanceOf(ConstraintException.class);
        g.V().property(Cardinality.list, "k", 2).iterate();
        assertThatThrownBy(() -> db.graph.tx().commit()).hasMessageContaining("as INTEGER, and has [1, 2]");
        g.call("catena.constraint.drop")
                .with("name", "vertex_A_k_exists")
                .addV("A")
                .iterate();
        db.graph.tx().commit();
        assertThat(db.text("MATCH (n:A) RETURN n.k ORDER BY n.k")).isEqualTo("1; null");
    }
}
