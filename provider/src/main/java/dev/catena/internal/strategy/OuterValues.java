package dev.catena.internal.strategy;

import dev.catena.internal.pattern.Match;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.pattern.Slots;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Operands that read the incoming traverser. */
final class OuterValues {
    /** The object that a hop starts from. Anything but a vertex fails, as it does in TinkerPop's step. */
    static final Operand INPUT_VERTEX = Operand.computed(
            "input", Slots.NONE, match -> Vertex.class.cast(traverser(match).get()));

    private OuterValues() {}

    /** @param atInput whether the traverser is still at its incoming object, which as a map would be looked in first */
    static Operand labelled(String label, boolean atInput) {
        return Operand.computed("@" + label, Slots.NONE, match -> scopeValue(traverser(match), label, atInput));
    }

    private static @Nullable Object scopeValue(Traverser.Admin<?> traverser, String label, boolean atInput) {
        if (atInput && traverser.get() instanceof Map<?, ?> map && map.containsKey(label)) {
            return map.get(label);
        }
        return traverser.getSideEffects().exists(label)
                ? traverser.getSideEffects().get(label)
                : traverser.path().get(Pop.last, label);
    }

    private static Traverser.Admin<?> traverser(Match match) {
        return (Traverser.Admin<?>) match.input();
    }
}
