package dev.catena.benchmarks.catena;

import dev.catena.benchmarks.snb.query.Query;
import dev.catena.benchmarks.snb.trial.Driver;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.jsr223.JavaTranslator;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/**
 * A query in Gremlin, parsed once with its parameters as literals. A run is timed from the bytecode, as a server gets
 * it: building the traversal, applying strategies and iterating. That is the same work for every graph.
 */
final class GremlinText {
    private static final String EXPLAIN = ".explain()";

    private final Bytecode bytecode;
    private final boolean explains;
    private final JavaTranslator<GraphTraversalSource, Traversal.Admin<?, ?>> translator;

    GremlinText(GraphTraversalSource g, String text, Map<String, Object> parameters) {
        this.explains = text.endsWith(EXPLAIN);
        String script = Query.PARAMETER.matcher(text.replace(EXPLAIN, "")).replaceAll(use -> {
            Object value = parameters.get(use.group(1));
            return Matcher.quoteReplacement(value instanceof Long ? value + "L" : "'" + value + "'");
        });
        Traversal<?, ?> parsed = (Traversal<?, ?>) GremlinQueryParser.parse(script, new GremlinAntlrToJava());
        this.bytecode = parsed.asAdmin().getBytecode();
        this.translator = JavaTranslator.of(g);
    }

    /** @param end timed too, after the last row */
    Driver.Run run(Runnable end) throws Exception {
        Bytecode fresh = copy(bytecode);
        return Driver.Run.timed(() -> {
            try {
                Traversal.Admin<?, ?> traversal = translator.translate(fresh);
                return explains ? List.of(traversal.explain()) : traversal.toList();
            } finally {
                end.run();
            }
        });
    }

    /** Steps such as {@code where()} change their predicates, so no two runs may share one. */
    private static Bytecode copy(Bytecode original) {
        Bytecode copy = new Bytecode();
        original.getSourceInstructions().forEach(each -> copy.addSource(each.getOperator(), arguments(each)));
        original.getStepInstructions().forEach(each -> copy.addStep(each.getOperator(), arguments(each)));
        return copy;
    }

    private static Object[] arguments(Bytecode.Instruction instruction) {
        return Stream.of(instruction.getArguments())
                .map(argument -> argument instanceof Bytecode child
                        ? copy(child)
                        : argument instanceof P<?> predicate ? predicate.clone() : argument)
                .toArray();
    }
}
