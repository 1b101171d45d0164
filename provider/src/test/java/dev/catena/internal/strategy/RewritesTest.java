package dev.catena.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.CountStrategy;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** The cases in which TinkerPop's own strategies change an answer, and their neighbours, each with the right one. */
class RewritesTest {
    /** Vertices k = 1, 2, 3, with X edges 1 to 2 twice, 1 to 3 and 2 to 3, and a Y edge from 3 to 1. */
    private static <G extends Graph> G fill(G graph) {
        Vertex one = graph.addVertex(T.id, 1, T.label, "A", "k", 1, "s", 5);
        Vertex two = graph.addVertex(T.id, 2, T.label, "A", "k", 2, "s", "b", "age", 20);
        Vertex three = graph.addVertex(T.id, 3, T.label, "B", "k", 3, "s", "c", "age", 30);
        one.property(VertexProperty.Cardinality.list, "m", 7);
        one.property(VertexProperty.Cardinality.list, "m", 8);
        one.addEdge("X", two, T.id, 11, "w", 1);
        one.addEdge("X", two, T.id, 12, "w", 3);
        one.addEdge("X", three, T.id, 13, "w", 4);
        two.addEdge("X", three, T.id, 14, "w", 2);
        three.addEdge("Y", one, T.id, 15, "w", 2);
        return graph;
    }

    private static String answer(GraphTraversalSource g, String query) {
        try {
            Traversal<?, ?> traversal = (Traversal<?, ?>) GremlinQueryParser.parse(query, new GremlinAntlrToJava(g));
            Stream<String> results = traversal.toStream().map(String::valueOf);
            return (query.contains("order()") ? results : results.sorted())
                    .toList()
                    .toString();
        } catch (RuntimeException failure) {
            return failure.toString();
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "rewrites.csv", delimiter = '|', quoteCharacter = '"')
    void theAnswerIsThatOfTheStepsAsWritten(String query, String expected) {
        try (CatenaGraph graph = fill(CatenaGraph.open())) {
            assertThat(answer(graph.traversal(), query)).isEqualTo(expected);
        }
        assertThat(answer(Answers.unoptimised(fill(TinkerGraph.open()).traversal()), query))
                .as("the oracle")
                .isEqualTo(expected);
    }

    /** Without its strategies TinkerGraph cannot run these, or is wrong too. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            g.V(1).repeat(has('k', 1).and().has('s')).times(1).values('k') | [1]
            g.V().filter(outE().otherV().inE().otherV().hasLabel('B').and().has('k')).values('k') | [3]
            """)
    void infixConnectivesKeepTheirOperands(String query, String expected) {
        try (CatenaGraph graph = fill(CatenaGraph.open())) {
            assertThat(answer(graph.traversal(), query)).isEqualTo(expected);
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            g.V().not(outE('X').count().is(0)).values('k') | [1, 2]
            g.V().outE('X').count().is(gt(1)) | [4]
            g.V().map(outE('X').count().is(gt(0))).count() | [2]
            g.V().order().by('k').as('a').select('a').by('age').limit(2).sum() | [50]
            g.V(3).as('a').out().as('b').select('a', 'b').by('k').constant(0).select('a').id() | [3]
            g.V(3).as('a').out().as('b').select('a', 'b').by('k').as('m').constant(0).select('m') | [{a=3, b=1}]
            g.V(3).as('a').out().select('a').by('k').as('n').constant(0).select('n') | [3]
            g.V().order().by('k').limit(2).or(outE('Y'), inE('Y')).values('k') | [1]
            """)
    void onAGraphComputer(String query, String expected) {
        try (CatenaGraph graph = fill(CatenaGraph.open())) {
            graph.tx().commit();
            assertThat(answer(graph.traversal().withComputer(), query)).isEqualTo(expected);
        }
    }

    @Test
    void theResultOfAGraphComputerHasTheSameRewrites() throws Exception {
        try (CatenaGraph graph = fill(CatenaGraph.open())) {
            graph.tx().commit();
            Graph result = graph.compute()
                    .program(PageRankVertexProgram.build().iterations(1).create(graph))
                    .persist(GraphComputer.Persist.EDGES)
                    .submit()
                    .get()
                    .graph();
            assertThat(answer(result.traversal(), "g.V().outE('X').count().is(gt(1))"))
                    .isEqualTo("[4]");
            result.close();
        }
    }

    @Test
    @SuppressWarnings("unchecked")
    void tinkerPopsNamesSwitchTheStandInsOffAndOn() {
        try (CatenaGraph graph = CatenaGraph.open()) {
            GraphTraversalSource without = graph.traversal().withoutStrategies(CountStrategy.class);
            assertThat(stopsEarly(graph.traversal())).isTrue();
            assertThat(stopsEarly(without)).isFalse();
            assertThat(stopsEarly(without.withStrategies(CountStrategy.instance())))
                    .isTrue();
            assertThat(answer(graph.traversal(), "g.withStrategies(CountStrategy).inject(1, 2, 3).count().is(gt(1))"))
                    .isEqualTo("[3]");
        }
    }

    private static boolean stopsEarly(GraphTraversalSource g) {
        Traversal.Admin<?, ?> traversal = g.inject(1).count().is(P.lt(3)).asAdmin();
        String explained = traversal.explain().toString();
        traversal.applyStrategies();
        assertThat(explained.contains("RangeGlobalStep"))
                .isEqualTo(traversal.toString().contains("RangeGlobalStep"));
        return explained.contains("RangeGlobalStep");
    }
}
