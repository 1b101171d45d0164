package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Node;
import java.util.List;

/** Leaves out the values that nobody reads, unless working them out might fail. */
final class DropUnread implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        return nodes.stream()
                .filter(node -> !(node instanceof Node.Project project
                        && !facts.isRead(project.variable())
                        && facts.cannotFail(project.value())))
                .toList();
    }
}
