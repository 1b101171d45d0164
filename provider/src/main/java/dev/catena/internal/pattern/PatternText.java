package dev.catena.internal.pattern;

import dev.catena.storage.internal.Side;
import java.util.List;
import java.util.StringJoiner;

/** Writes constraints as plans show them. */
public record PatternText(List<Slot> slots) {
    public String of(List<? extends Constraint> constraints) {
        StringJoiner text = new StringJoiner(", ");
        constraints.forEach(constraint -> text.add(of(constraint)));
        return text.toString();
    }

    public String of(Constraint constraint) {
        if (constraint instanceof Constraint.Bound bound) {
            return name(bound.slot()) + " = " + bound.element();
        } else if (constraint instanceof Constraint.Listed listed) {
            return name(listed.slot()) + " has id " + listed.ids();
        } else if (constraint instanceof Constraint.Labelled labelled) {
            return name(labelled.slot()) + ":" + String.join("|", labelled.anyOf());
        } else if (constraint instanceof Constraint.Property property) {
            return name(property.slot()) + "." + property.key() + " "
                    + property.comparison().symbol() + " " + property.operand();
        } else if (constraint instanceof Constraint.Id id) {
            return "id(" + name(id.slot()) + ") " + id.comparison().symbol() + " " + id.operand();
        } else if (constraint instanceof Constraint.Same same) {
            return name(same.slot()) + (same.equal() ? " = " : " <> ") + name(same.other());
        } else if (constraint instanceof Constraint.Filter filter) {
            return filter.text();
        } else if (constraint instanceof Constraint.Link link) {
            return of(link, link.from());
        } else if (constraint instanceof Constraint.Exists exists) {
            return (exists.negated() ? "not {" : "exists {") + of(exists.constraints()) + "}";
        }
        return "distinct(" + names(constraint.needs()) + ")";
    }

    /** A link, read from one of its ends. */
    public String of(Constraint.Link link, int start) {
        boolean forward = start == link.from();
        Side side = forward ? link.side() : link.side().opposite();
        String types = link.types().isEmpty() ? "" : ":" + String.join("|", link.types());
        String repeats = link instanceof Constraint.Path path ? of(path.repetition()) : "";
        return "(" + name(start) + (side == Side.IN ? ")<-[" : ")-[") + name(link.slot()) + types + repeats
                + (side == Side.OUT ? "]->(" : "]-(") + name(forward ? link.to() : link.from()) + ")";
    }

    public String name(int slot) {
        return slots.get(slot).name();
    }

    public String names(long set) {
        StringJoiner text = new StringJoiner(", ");
        for (long rest = set; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            text.add(name(Slots.first(rest)));
        }
        return text.toString();
    }

    private static String of(Repetition repetition) {
        return "*" + repetition.minHops() + ".."
                + (repetition.maxHops() == Repetition.UNBOUNDED ? "" : repetition.maxHops());
    }
}
