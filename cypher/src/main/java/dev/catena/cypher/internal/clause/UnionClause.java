package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Query;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** UNION. The parts run one after another. */
final class UnionClause {
    private UnionClause() {}

    static Map<String, Variable> translate(Chain chain, Query query, Function<List<Clause>, Scope<Variable>> start) {
        Map<String, Variable> columns = new LinkedHashMap<>();
        List<Plan> parts = new ArrayList<>();
        for (List<Clause> part : query.parts()) {
            Chain inner = chain.inner(start.apply(part));
            Map<String, Variable> own = Queries.translate(inner, part);
            List<Node> nodes = new ArrayList<>(inner.build().nodes());
            own.forEach((name, variable) ->
                    nodes.add(new Node.Project(columns.computeIfAbsent(name, chain.symbols()::newVariable), variable)));
            parts.add(new Plan(nodes));
        }
        chain.add(Flow.MULTIPLIES, query.span(), new Node.Union(parts, false, false));
        if (query.distinct() && !columns.isEmpty()) {
            chain.add(Flow.PASSES, "UNION", List.of(new Node.Distinct(List.copyOf(columns.values()), true)));
        }
        return columns;
    }
}
