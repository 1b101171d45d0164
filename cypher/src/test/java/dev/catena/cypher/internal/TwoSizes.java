package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** One shape of graph at two sizes, which checks a question's answer and the records that it reads on both. */
final class TwoSizes implements AutoCloseable {
    private static final int TIMES_THE_NEED = 10;

    /** What the deeper trees of the larger graph may add. */
    private static final int SLACK_RECORDS = 30;

    private final int smallSize;
    private final int largeSize;
    private final TestGraph small;
    private final TestGraph large;

    /** @param script has {@code SIZE} where the size goes */
    TwoSizes(int smallSize, int largeSize, String script) {
        this.smallSize = smallSize;
        this.largeSize = largeSize;
        small = new TestGraph().load(script.replace("SIZE", "" + smallSize));
        large = new TestGraph().load(script.replace("SIZE", "" + largeSize));
    }

    static Function<TestGraph, String> cypher(String query) {
        return cypher(query, Map.of());
    }

    static Function<TestGraph, String> cypher(String query, Map<String, ?> parameters) {
        return graph -> graph.text(query, parameters);
    }

    static Function<TestGraph, String> gremlin(Function<GraphTraversalSource, Traversal<?, ?>> traversal) {
        return graph -> traversal.apply(graph.graph.traversal()).toList().stream()
                .map(String::valueOf)
                .collect(Collectors.joining("; "));
    }

    void flat(Function<TestGraph, String> question, String answer, long needs) {
        flat(question, size -> answer.replace("SIZE", "" + size), needs);
    }

    void flat(Function<TestGraph, String> question, IntFunction<String> answer, long needs) {
        long atSmall = records(small, question, answer.apply(smallSize));
        long atLarge = records(large, question, answer.apply(largeSize));
        assertThat(Math.max(atSmall, atLarge)).as("records").isLessThanOrEqualTo(TIMES_THE_NEED * needs);
        assertThat(atLarge)
                .as("records, against %d when small", atSmall)
                .isLessThanOrEqualTo(atSmall + atSmall / 4 + SLACK_RECORDS);
    }

    /** For a question whose answer grows with the graph. */
    void linear(Function<TestGraph, String> question, IntFunction<String> answer, double needsForEach) {
        assertThat(records(small, question, answer.apply(smallSize)))
                .isLessThanOrEqualTo((long) (TIMES_THE_NEED * needsForEach * smallSize));
        assertThat(records(large, question, answer.apply(largeSize)))
                .isLessThanOrEqualTo((long) (TIMES_THE_NEED * needsForEach * largeSize));
    }

    /** The first run is not counted, since it also reads statistics to plan. */
    static long records(TestGraph graph, Function<TestGraph, String> question, String answer) {
        long records = 0;
        for (int run = 0; run < 2; run++) {
            try {
                assertThat(question.apply(graph)).isEqualTo(answer);
                records = graph.recordsRead();
            } finally {
                graph.graph.tx().rollback();
            }
        }
        return records;
    }

    @Override
    public void close() {
        small.close();
        large.close();
    }
}
