package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import java.util.List;

/** A rewrite of one plan's nodes. The plans inside them have been rewritten before. */
@FunctionalInterface
interface Rule {
    List<Node> apply(List<Node> nodes, Facts facts);

    default Plan applyToAll(Plan whole, Facts facts) {
        return whole.transform(part -> new Plan(apply(part.nodes(), facts)));
    }
}
