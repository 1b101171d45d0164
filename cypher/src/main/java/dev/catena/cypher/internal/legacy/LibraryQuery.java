package dev.catena.cypher.internal.legacy;

import dev.catena.cypher.internal.StatementResult;
import dev.catena.cypher.internal.TranslatedQuery;
import dev.catena.cypher.internal.run.RunOptions;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.DefaultGraphTraversal;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.opencypher.gremlin.translation.CypherAst;
import org.opencypher.gremlin.translation.StatementOption;
import org.opencypher.gremlin.translation.translator.Translator;
import org.opencypher.gremlin.translation.translator.Translator.FlavorBuilder;
import org.opencypher.gremlin.translation.traversal.TraversalGremlinBindings;
import org.opencypher.gremlin.traversal.ParameterNormalizer;

/** A statement that the library has parsed. It builds parameters into the traversal, so each run translates anew. */
record LibraryQuery(String text, CypherAst withoutParameters, boolean writes) implements TranslatedQuery {
    @Override
    public StatementResult run(Graph graph, Map<String, ?> parameters, RunOptions options) {
        CypherAst tree = parameters.isEmpty()
                ? withoutParameters
                : CypherForGremlinTranslator.compiling(
                        text, () -> CypherAst.parse(text, ParameterNormalizer.normalize(parameters)));
        if (tree.getOptions().contains(StatementOption.EXPLAIN)) {
            String gremlin = translate(tree, Translator.builder().gremlinGroovy());
            List<@Nullable Object> row = List.of(gremlin, tree.getOptions().toString());
            return StatementResult.of(
                    List.of("translation", "options"), List.of(row).iterator(), () -> {});
        }
        Steps steps = new Steps(new DefaultGraphTraversal<>(graph.traversal()), true);
        Traversal<?, ?> traversal =
                translate(tree, Translator.builder().custom(steps, new Predicates(), new TraversalGremlinBindings()));
        LibraryResult result = new LibraryResult(graph, traversal, tree.getReturnTypes(), options.timeout());
        return writes ? result.runToEnd() : result;
    }

    private <T, P> T translate(CypherAst tree, FlavorBuilder<T, P> target) {
        return CypherForGremlinTranslator.compiling(
                text,
                () -> tree.buildTranslation(
                        target.enableCypherExtensions().enableMultipleLabels().build()));
    }
}
