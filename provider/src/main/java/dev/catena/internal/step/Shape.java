package dev.catena.internal.step;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.pattern.Pattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern, told apart into what decides its plan and the values that it compares with.
 *
 * @param key equal for patterns that differ only in those values
 * @param valued the constraints that hold them, in order
 */
record Shape(List<Object> key, List<Constraint> valued) {
    /** Null if the pattern has code of its own, which cannot be compared. */
    static @Nullable Shape of(Pattern pattern) {
        Shape shape = new Shape(new ArrayList<>(), new ArrayList<>(4));
        shape.key.add(pattern.slots());
        shape.key.add(pattern.goal());
        return shape.addAll(pattern.constraints()) ? shape : null;
    }

    private boolean addAll(List<Constraint> constraints) {
        for (Constraint constraint : constraints) {
            if (!add(constraint)) {
                return false;
            }
        }
        return true;
    }

    private boolean add(Constraint constraint) {
        if (constraint instanceof Constraint.Property property) {
            key.add(property.comparison());
            key.add(property.slot());
            key.add(property.key());
            valued.add(property);
            return property.operand() instanceof Operand.Constant;
        } else if (constraint instanceof Constraint.Listed listed) {
            key.add(Constraint.Listed.class);
            key.add(listed.slot());
            valued.add(listed);
            return true;
        } else if (constraint instanceof Constraint.Exists exists) {
            key.add(new Constraint.Exists(List.of(), exists.own(), exists.needs(), exists.negated()));
            key.add(exists.constraints().size());
            return addAll(exists.constraints());
        }
        key.add(constraint);
        return constraint instanceof Constraint.Labelled
                || constraint instanceof Constraint.Hop
                || constraint instanceof Constraint.Same
                || constraint instanceof Constraint.DistinctEdges;
    }
}
