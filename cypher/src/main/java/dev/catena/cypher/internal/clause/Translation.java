package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.procedure.Procedures;
import dev.catena.cypher.internal.step.Pipeline;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Query;
import dev.catena.cypher.internal.syntax.Scope;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;

/**
 * A translated statement.
 *
 * @param columnSlots where each column's value is in a row that the pipeline gives
 * @param width how many slots a row has
 */
public record Translation(
        Pipeline pipeline,
        List<String> columns,
        int[] columnSlots,
        List<Expr.Parameter> parameters,
        int width,
        boolean writes,
        boolean commits) {
    /**
     * @param source gives the traversals their graph and their strategies
     * @param parametersHoldElements whether to allow for nodes and relationships in the parameters, through which a
     *     clause could read what another writes
     */
    public static Translation of(
            Query query, TraversalSource source, Procedures procedures, boolean parametersHoldElements) {
        Symbols symbols = new Symbols(parametersHoldElements);
        Chain chain = new Chain(new Chain.Shared(symbols, source, procedures, query), null, new Scope<>());
        Map<String, Variable> columns = Queries.translate(chain, query, part -> new Scope<>());
        int[] slots = columns.values().stream().mapToInt(symbols::read).toArray();
        return new Translation(
                chain.build(),
                List.copyOf(columns.keySet()),
                slots,
                symbols.parameters(),
                symbols.width(),
                chain.writes(),
                chain.commits());
    }
}
