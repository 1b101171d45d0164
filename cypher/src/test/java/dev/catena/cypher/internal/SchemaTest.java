package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SchemaTest {
    private final TestGraph db = new TestGraph();

    @AfterEach
    void close() {
        db.close();
    }

    @Test
    void createsShowsAndDrops() {
        db.load("""
                CREATE INDEX names FOR (p:Person) ON (p.last, p.first);
                CREATE RANGE INDEX IF NOT EXISTS FOR ()-[r:RATED]-() ON (r.stars);
                CREATE CONSTRAINT codes IF NOT EXISTS FOR (a:Airport) REQUIRE a.code IS UNIQUE
                """);
        assertThat(
                        db.text(
                                "SHOW INDEXES YIELD name, state, type, entityType, labelsOrTypes, properties, owningConstraint"))
                .isEqualTo("codes | ONLINE | RANGE | NODE | [Airport] | [code] | codes; "
                        + "edge_RATED_stars | ONLINE | RANGE | RELATIONSHIP | [RATED] | [stars] | null; "
                        + "names | ONLINE | RANGE | NODE | [Person] | [last, first] | null");
        assertThat(db.text("SHOW CONSTRAINTS YIELD name, type")).isEqualTo("codes | UNIQUENESS");
        assertThat(db.text("SHOW INDEXES WHERE name = 'names'"))
                .matches("\\d+ \\| names \\| ONLINE \\| 100.0 \\| RANGE [^;]*");
        assertThat(db.text("SHOW INDEXES YIELD * RETURN count(*)")).isEqualTo("3");
        db.load("DROP INDEX names; DROP INDEX names IF EXISTS; DROP CONSTRAINT codes");
        assertThat(db.text("SHOW INDEXES YIELD name")).isEqualTo("edge_RATED_stars");
    }

    @Test
    void aSecondCreationFailsUnlessItSaysIfNotExists() {
        assertThat(db.graph.cypher("CREATE INDEX a FOR (n:A) ON (n.k)").counts())
                .isEqualTo(Map.of("indexesAdded", 1L));
        db.graph.tx().commit();
        assertThat(db.graph
                        .cypher("CREATE INDEX b IF NOT EXISTS FOR (n:A) ON n.k")
                        .counts())
                .isEmpty();
        assertThatThrownBy(() -> db.text("CREATE INDEX FOR (n:A) ON (n.k)")).hasMessageContaining("over these keys");
        assertThatThrownBy(() -> db.text("CREATE INDEX a FOR (n:B) ON (n.k)")).hasMessageContaining("of that name");
        assertThatThrownBy(() -> db.text("DROP CONSTRAINT a")).hasMessageContaining("expected DROP INDEX");
        assertThatThrownBy(() -> db.text("DROP INDEX b")).hasMessageContaining("not the name of an index");
    }

    @Test
    void aConstraintHoldsEvenWhereAPlainIndexCameFirst() {
        db.load("""
                CREATE INDEX FOR (n:A) ON (n.k);
                CREATE CONSTRAINT IF NOT EXISTS FOR (n:A) REQUIRE n.k IS UNIQUE;
                CREATE (:A {k: 'twin'})
                """);
        assertThatThrownBy(() -> db.load("CREATE (:A {k: 'twin'})")).hasMessageContaining("twin");
        assertThat(db.text("MATCH (n:A) RETURN count(n)")).isEqualTo("1");
    }

    @Test
    void anIndexChangesNoAnswer() {
        db.load("""
                UNWIND [7, 7.0, 8, -0.0, 0, 0.0 / 0.0, 'a', 'b', true, [1, 2], [1.0, 2.0], [3], date('2020-01-02'),
                        datetime('2020-01-01T12:00Z'), datetime('2020-01-01T13:00+01:00'),
                        datetime('2020-01-01T13:00[Europe/Oslo]'), time('12:00+01:00'), time('11:30Z'),
                        duration('P1M'), duration('P30D'), 9007199254740993, 9007199254740992.0] AS v
                CREATE (:A {k: v})
                """);
        db.graph
                .traversal()
                .addV("A")
                .property("k", 7)
                .addV("A")
                .property("k", 0.5f)
                .addV("A")
                .iterate();
        db.graph.tx().commit();
        StringBuilder scanned = answers();
        db.load("CREATE INDEX FOR (n:A) ON (n.k)");
        assertThat(answers()).hasToString(scanned.toString());
    }

    private StringBuilder answers() {
        StringBuilder answers = new StringBuilder();
        for (String operator : new String[] {"=", "<", "<=", ">", ">=", "<>", "STARTS WITH"}) {
            answers.append(db.text("UNWIND COLLECT { MATCH (a:A) RETURN a.k ORDER BY id(a) } + [{}, [null]] AS v"
                    + " RETURN COLLECT { MATCH (n:A) WHERE n.k " + operator + " v RETURN id(n) ORDER BY id(n) }"));
            answers.append('\n');
        }
        for (int limit = 1; limit < 26; limit += 3) {
            answers.append(db.text("MATCH (n:A) RETURN id(n) ORDER BY n.k, id(n) LIMIT " + limit));
            answers.append(db.text("MATCH (n:A) RETURN id(n) ORDER BY n.k DESC, id(n) LIMIT " + limit));
        }
        return answers.append(db.text("MATCH (n:A) WHERE n.k IN [7, null, {}, [3], 'a', 7.0] RETURN count(n)"));
    }
}
