package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.SimilarityFunction;
import dev.catena.engine.internal.plan.Slice;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells a pattern that only the rows are wanted whose indexed vector is most like some other. As for {@link FindTops}, a
 * watch at the sort counts what arrives, so the nodes in between may drop and multiply rows.
 */
final class FindNearest implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            if (node instanceof Node.Sort sort
                    && sort.slice() != null
                    && sort.keys().get(0).descending()) {
                attach(result, sort, sort.slice(), facts);
            }
            result.add(node);
        }
        return result;
    }

    private static void attach(List<Node> before, Node.Sort sort, Slice slice, Facts facts) {
        Variable score = sort.keys().get(0).variable();
        Expression key = score;
        Expression floor = null;
        for (int at = before.size() - 1;
                at >= 0
                        && (key instanceof Variable
                                || !SimilarityFunction.usesIn(key).isEmpty());
                at--) {
            Node node = before.get(at);
            Uses uses = Uses.of(node);
            Set<Variable> read = Uses.of(key).inputs();
            if (uses.isVolatile() || Uses.of(key).hasSubquery()) {
                return;
            } else if (node instanceof Node.Project project) {
                key = Projections.inline(key, project);
            } else if (node instanceof Node.Filter filter) {
                floor = floorIn(Expressions.conjuncts(filter.condition()), key, floor);
            } else if (node instanceof Node.Match match && !Collections.disjoint(uses.defines(), read)) {
                Variable watch = facts.newVariable("top");
                Expression least = floorIn(match.pattern().conditions(), key, floor);
                List<Goal.Top> tops = SimilarityFunction.usesIn(key).stream()
                        .filter(use -> match.pattern().defines(use.element())
                                && facts.isIndexed(use.key())
                                && !Uses.of(use.other()).inputs().contains(use.element()))
                        .map(use -> new Goal.Top(
                                use.element(),
                                use.key(),
                                true,
                                slice,
                                sort.keys().size() > 1,
                                false,
                                watch,
                                Set.of(),
                                null,
                                new Goal.Nearness(use.similarity(), use.other(), least)))
                        .toList();
                if (!tops.isEmpty() && match.goal().tops().isEmpty()) {
                    before.set(at, new Node.Match(match.pattern(), match.goal().forTops(tops)));
                    before.add(new Node.Watch(watch, score, Expression.NULL, List.of(), false));
                }
                return;
            } else if (!Collections.disjoint(uses.defines(), read)
                    || !FindTops.passesOn(node, read, before.subList(0, at))) {
                return;
            }
        }
    }

    private static @Nullable Expression floorIn(
            List<Expression> conditions, Expression key, @Nullable Expression otherwise) {
        for (Expression condition : conditions) {
            if (condition instanceof Expression.Compare test) {
                boolean onLeft = test.left().equals(key);
                Comparison comparison =
                        onLeft ? test.comparison() : test.comparison().mirrored();
                Expression other = onLeft ? test.right() : test.left();
                if ((onLeft || test.right().equals(key))
                        && (comparison == Comparison.GREATER || comparison == Comparison.GREATER_OR_EQUAL)
                        && (other instanceof Expression.Constant || other instanceof Expression.Parameter)) {
                    return other;
                }
            }
        }
        return otherwise;
    }
}
