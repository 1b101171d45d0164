package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.procedure.Procedures;
import dev.catena.cypher.internal.run.CypherDialect;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Query;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.engine.internal.PreparedPlan;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.step.NodeStep;
import dev.catena.internal.step.PlannedStep;
import dev.catena.internal.step.ResultStep;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;

/**
 * A translated statement.
 *
 * @param gremlin the traversal as it was before its strategies ran
 * @param plan what they made of it
 */
public record Translation(
        String gremlin,
        PreparedPlan plan,
        List<String> columns,
        List<Expr.Parameter> parameters,
        boolean writes,
        boolean commits) {
    /**
     * @param source gives the traversal its graph and its strategies
     * @param parametersHoldElements whether to allow for nodes and relationships in the parameters, through which a
     *     clause could read what another writes
     */
    public static Translation of(
            Query query,
            TraversalSource source,
            CypherDialect dialect,
            Procedures procedures,
            boolean parametersHoldElements) {
        Symbols symbols = new Symbols(parametersHoldElements);
        Chain chain = new Chain(new Chain.Shared(symbols, procedures, query), null, new Scope<>());
        Map<String, Variable> columns = Queries.translate(chain, query, part -> new Scope<>());
        Traversal.Admin<Object, Object> traversal = new DefaultTraversal<>(source);
        for (Chain.Link link : chain.links()) {
            link.nodes()
                    .forEach(node -> traversal.addStep(new NodeStep(
                            traversal,
                            node,
                            node instanceof Node.Project project
                                    ? project.variable().name()
                                    : link.text())));
        }
        traversal.addStep(new ResultStep(traversal, dialect, List.copyOf(columns.values())));
        String gremlin = traversal.toString();
        traversal.applyStrategies();
        PreparedPlan plan = ((PlannedStep) traversal.getStartStep()).plan();
        return new Translation(
                gremlin, plan, List.copyOf(columns.keySet()), symbols.parameters(), chain.writes(), chain.commits());
    }

    /** A copy that keeps the figures of its one run. */
    public Translation profiled() {
        return new Translation(gremlin, plan.profiled(), columns, parameters, writes, commits);
    }
}
