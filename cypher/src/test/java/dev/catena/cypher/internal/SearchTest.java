package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.cypher.CypherException;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Full-text and vector indexes by name, in both languages. */
class SearchTest {
    private final TestGraph db = new TestGraph().load("""
        CREATE FULLTEXT INDEX words FOR (n:Book|Film) ON EACH [n.title, n.tags] OPTIONS {indexConfig: {`fulltext.analyzer`: 'english'}};
        CREATE FULLTEXT INDEX reviews FOR ()-[r:SAID|WROTE]-() ON EACH [r.text];
        CREATE VECTOR INDEX plots FOR (n:Book) ON n.v OPTIONS {indexConfig: {`vector.dimensions`: 2, `vector.similarity_function`: 'cosine'}};
        CREATE VECTOR INDEX moods FOR ()-[r:SAID]-() ON (r.v) OPTIONS {indexConfig: {`vector.similarity_function`: 'euclidean'}};
        CREATE (a:Book {title: 'Running water', v: [1, 0]}), (b:Book {title: 'The long run home', tags: ['sport'], v: [0.0, 1.0]}),
            (c:Film {title: 'Still waters'}), (:Song {title: 'Water'}), (:Book {title: 'Odd', v: [1, 2, 3]}), (u:User),
            (u)-[:SAID {text: 'Very wet', v: [0, 0]}]->(a), (u)-[:WROTE {text: 'wet wet wet'}]->(c), (u)-[:SAID {text: 'dry', v: [3, 0]}]->(b)
        """);

    private final GraphTraversalSource g = db.graph.traversal();

    @AfterEach
    void close() {
        db.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '#', textBlock = """
        CALL db.index.fulltext.queryNodes('words', 'runs') YIELD node RETURN node.title => Running water; The long run home
        CALL db.index.fulltext.queryNodes('words', 'water AND NOT run') YIELD node RETURN node.title => Still waters
        CALL db.index.fulltext.queryNodes('words', 'tags:sports') YIELD node RETURN node.title => The long run home
        CALL db.index.fulltext.queryNodes('words', 'run water', {skip: 1, limit: 1}) YIELD node RETURN node.title => Still waters
        CALL db.index.fulltext.queryNodes('words', 'runs', {analyzer: 'whitespace'}) YIELD node RETURN count(*) => 0
        CALL db.index.fulltext.queryNodes('words', 'water', {limit: 0}) YIELD node RETURN count(*) => 0
        CALL db.index.fulltext.queryRelationships('reviews', 'wet') YIELD relationship RETURN type(relationship) => WROTE; SAID
        CREATE (:Film {title: 'Dunes'}) WITH 1 AS x CALL db.index.fulltext.queryNodes('words', 'dune') YIELD node RETURN node.title => Dunes
        CALL db.index.vector.queryNodes('plots', 5, [1, 0]) YIELD node, score RETURN node.title, score => Running water | 1.0; The long run home | 0.5
        CALL db.index.vector.queryRelationships('moods', 1, [2, 0]) YIELD relationship, score RETURN relationship.text, score => dry | 0.5
        RETURN vector.similarity.cosine([1, 0], [-1, 0]), vector.similarity.euclidean([0, 0], [1, 0]), vector.similarity.cosine(null, [1]) => 0.0 | 0.5 | null
        MATCH (n:Film) CALL db.create.setVectorProperty(n, 'v', [0.1, 2]) YIELD node RETURN node.v => [0.10000000149011612, 2.0]
        CALL db.index.fulltext.listAvailableAnalyzers() YIELD analyzer, stopwords WHERE analyzer = 'standard' RETURN size(stopwords) => 33
        SHOW FULLTEXT INDEXES YIELD name, labelsOrTypes, properties WHERE name = 'words' => words | [Book, Film] | [title, tags]
        SHOW VECTOR INDEXES YIELD options WHERE options.indexConfig.`vector.dimensions` = 2 RETURN options.indexProvider => vector-2.0
        """)
    void answers(String query, String expected) {
        assertThat(db.text(query)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '#', textBlock = """
        CALL db.index.fulltext.queryNodes('word', 'a') => no such fulltext schema index: word. There are [words, reviews]
        CALL db.index.fulltext.queryNodes('reviews', 'a') => searched with db.index.fulltext.queryRelationships
        CALL db.index.fulltext.queryNodes('words', 'a AND (') => column 7
        CALL db.index.fulltext.queryNodes('words', 'a', {limit: -1}) => limit needs a whole number
        CALL db.index.fulltext.queryNodes('words', 'a', {analyzer: 'elvish'}) => no analyser 'elvish'
        CALL db.index.vector.queryNodes('plots', 1, [1, 2, 3]) => has 3 dimensions, and the index plots takes 2
        CALL db.index.vector.queryNodes('plots', 1, [1, 0.0 / 0.0]) => NaN at position 1
        CALL db.index.vector.queryNodes('plots', 1, [0, 0]) => all zeros
        CALL db.index.vector.queryNodes('plots', 0, [1, 0]) => must be positive
        CALL db.index.vector.queryNodes('plots', 1, [1, null]) => a list of numbers
        MATCH (n:Book) CALL db.create.setNodeVectorProperty(n, 'v', [1]) => has 1 dimensions, and the index plots takes 2
        MATCH (n:Book) RETURN vector.similarity.cosine(n.v, [1, 0]) => has 3 dimensions, and the second 2
        RETURN vector.similarity.euclidean([1e39], [1]) => Infinity at position 0
        CREATE VECTOR INDEX FOR (n:A) ON n.v OPTIONS {indexConfig: {`vector.dimensions`: 4097}} => from 1 to 4096, not 4097
        CREATE VECTOR INDEX FOR (n:A) ON n.v OPTIONS {indexConfig: {dimensions: 4}} => no setting 'dimensions'
        CREATE VECTOR INDEX FOR (n:A) ON n.v OPTIONS {config: {}} => cannot use `config`
        CREATE VECTOR INDEX FOR (n:Book) ON n.v => already an index `plots`
        CREATE FULLTEXT INDEX FOR (n:A) ON EACH [n.x] OPTIONS {indexConfig: {`fulltext.analyzer`: 'elvish'}} => one of [arabic,
        CREATE FULLTEXT INDEX FOR (n:A&B) ON EACH [n.x] => such as (n:Book|Film)
        """)
    void refuses(String query, String message) {
        assertThatThrownBy(() -> db.text(query))
                .isInstanceOf(CypherException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CALL db.index.fulltext.queryNodes('words', null)",
                "CALL db.index.fulltext.queryNodes('words', 'a', {skip: -1})",
                "CALL db.index.vector.queryNodes('plots', 0, [1, 0])",
                "CALL db.index.vector.queryNodes('plots', 1, [])",
                "CALL db.index.vector.createNodeIndex('plots', 'Film', 'v', 2, 'cosine')",
                "CALL db.index.vector.createNodeIndex('other', 'Book', 'v', 2, 'cosine')",
                "CALL db.index.vector.createNodeIndex(null, 'Film', 'v', 2, 'cosine')",
                "MATCH (n:Film) CALL db.create.setNodeVectorProperty(n, 'v', null)"
            })
    void aWrongArgumentIsAFailureOfTheProcedure(String query) {
        assertThatThrownBy(() -> db.text(query))
                .isInstanceOfSatisfying(
                        CypherException.class,
                        failure -> assertThat(failure.detail()).isEqualTo("ProcedureCallFailed"));
    }

    @Test
    void theStatementsThatShowGivesMakeTheSameIndexes() {
        String listing = "SHOW INDEXES YIELD name, type, labelsOrTypes, properties, options";
        try (TestGraph copy = new TestGraph().load(db.text("SHOW INDEXES YIELD createStatement"))) {
            assertThat(copy.text(listing)).isEqualTo(db.text(listing)).contains("english", "EUCLIDEAN");
        }
    }

    @Test
    void noOtherQueryTakesThemForRangeIndexes() {
        db.text("MERGE (:Book {title: 'Running water'})");
        g.mergeV(Map.of(T.label, "Book", "title", "Running water")).iterate();
        assertThat(db.text("MATCH (n:Book) WHERE n.title >= 'R' RETURN n.title ORDER BY n.title LIMIT 2"))
                .isEqualTo("Running water; The long run home");
    }

    @Test
    void gremlinCreatesAndSearchesThem() {
        g.call(
                        "catena.index.create",
                        Map.of("type", "fulltext", "labels", List.of("Song", "Film"), "key", "title", "name", "more"))
                .iterate();
        g.call("catena.index.create", Map.of("type", "vector", "key", "v", "dimensions", 3, "similarity", "euclidean"))
                .iterate();
        assertThatThrownBy(() -> g.call("catena.search", Map.of("index", "more", "query", "water"))
                        .next())
                .hasMessageContaining("when its transaction commits");
        g.tx().commit();
        assertThat(g.call("catena.search", Map.of("index", "more", "query", "water*"))
                        .select("element")
                        .values("title")
                        .toSet())
                .containsOnly("Water", "Still waters");
        assertThat(g.call("catena.nearest", Map.of("index", "vertex_v_vector", "vector", new float[] {1, 2, 3}))
                        .select("score")
                        .toList())
                .containsExactly(1.0);
        assertThat(g.V().has("title", "Running water")
                        .values("v")
                        .call("catena.nearest")
                        .with("index", "plots")
                        .with("limit", 2)
                        .select("score")
                        .toList())
                .containsExactly(1.0, 0.5);
    }

    @Test
    void inTheMiddleOfATraversalTheySearchAmongWhatArrives() {
        Map<String, Object> nearest = Map.of("index", "plots", "vector", List.of(1, 0), "limit", 1);
        assertThat(g.E().has("text", "dry")
                        .inV()
                        .call("catena.nearest", nearest)
                        .select("element")
                        .values("title")
                        .toList())
                .containsExactly("The long run home");
        assertThat(g.V().hasLabel("User")
                        .out("WROTE")
                        .call("catena.search")
                        .with("index", "words")
                        .with("query", "water")
                        .select("element")
                        .values("title")
                        .toList())
                .containsExactly("Still waters");
        assertThat(g.V().hasLabel("Nobody").call("catena.nearest", nearest).toList())
                .isEmpty();
        assertThatThrownBy(() -> g.V().id().call("catena.nearest", nearest).next())
                .hasMessageContaining("only among vertices or edges");
    }

    @Test
    void aHitCarriesOnThePathThatLedToIt() {
        assertThat(g.V().has("title", "Running water")
                        .as("from")
                        .values("v")
                        .call("catena.nearest", Map.of("index", "plots"))
                        .select("element")
                        .where(P.neq("from"))
                        .addE("LIKE")
                        .from("from")
                        .toList())
                .hasSize(1);
        assertThat(db.text("MATCH (a)-[:LIKE]->(b) RETURN a.title, b.title"))
                .isEqualTo("Running water | The long run home");
        assertThat(g.V().hasLabel("User")
                        .outE()
                        .as("by")
                        .inV()
                        .call("catena.search", Map.of("index", "words", "query", "home"))
                        .select("by")
                        .values("text")
                        .toList())
                .containsExactly("dry");
    }

    @Test
    void everyQueryThatArrivesIsAnsweredAndEveryElementIsFoundOnce() {
        assertThat(g.inject("home", "home")
                        .barrier()
                        .call("catena.search", Map.of("index", "words"))
                        .toList())
                .hasSize(2);
        assertThat(g.V().union(__.identity(), __.identity())
                        .barrier()
                        .call("catena.search", Map.of("index", "words", "query", "home"))
                        .toList())
                .hasSize(1);
    }

    @Test
    void inASubgraphNothingOutsideItIsFound() {
        Map<String, Object> water = Map.of("index", "words", "query", "water");
        GraphTraversalSource films = g.withStrategies(
                SubgraphStrategy.build().vertices(__.hasLabel("Film")).create());
        GraphTraversalSource tenant = g.withStrategies(PartitionStrategy.build()
                .partitionKey("tenant")
                .readPartitions("a")
                .create());

        assertThat(films.V()
                        .call("catena.search", water)
                        .select("element")
                        .values("title")
                        .toList())
                .containsExactly("Still waters");
        assertThat(tenant.V().call("catena.search", water).toList()).isEmpty();
        for (GraphTraversalSource part : List.of(films, tenant)) {
            assertThatThrownBy(() -> part.call("catena.search", water).next())
                    .hasMessageContaining("would see the whole graph");
        }
    }

    @Test
    void aSearchDoesNotMeetWhatItsReaderAdds() {
        db.load("UNWIND range(1, 100) AS i CREATE (:Film {title: 'echo ' + i})");
        db.text("CREATE (:Film {title: 'An echo that was there before'})");

        assertThat(g.call("catena.search", Map.of("index", "words", "query", "echo"))
                        .addV("Film")
                        .property("title", "echo")
                        .toList())
                .hasSize(101);
    }

    @Test
    void aReaderThatGoesOnGetsEveryHitOnce() {
        db.load("UNWIND range(1, 500) AS i CREATE (:Film {title: 'echo ' + i})");
        assertThat(
                        db.text(
                                "CALL db.index.fulltext.queryNodes('words', 'echo') YIELD node RETURN count(node), count(DISTINCT node)"))
                .isEqualTo("500 | 500");
    }
}
