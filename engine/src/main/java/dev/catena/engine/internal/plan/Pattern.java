package dev.catena.engine.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Slots, the links between them, and conditions that may be tested in any order. Slots stand in written order. */
public record Pattern(List<Slot> slots, List<Link> links, List<Expression> conditions) {
    public Pattern with(Expression condition) {
        List<Expression> more = new ArrayList<>(conditions);
        more.add(condition);
        return new Pattern(slots, links, more);
    }

    public @Nullable Slot slotOf(Variable variable) {
        for (Slot slot : slots) {
            if (slot.variable().equals(variable)) {
                return slot;
            }
        }
        return null;
    }

    public boolean defines(Variable variable) {
        Slot slot = slotOf(variable);
        return slot != null && !slot.given();
    }

    Pattern map(UnaryOperator<Expression> change) {
        return new Pattern(
                slots.stream()
                        .map(slot -> slot.ids() == null
                                ? slot
                                : new Slot(slot.variable(), slot.holds(), false, change.apply(slot.ids())))
                        .toList(),
                links.stream().map(link -> link.map(change)).toList(),
                conditions.stream().map(change).toList());
    }
}
