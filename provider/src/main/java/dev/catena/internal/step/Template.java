package dev.catena.internal.step;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.pattern.Pattern;
import dev.catena.internal.pattern.Search;
import dev.catena.internal.pattern.search.PlannedSearch;
import dev.catena.internal.structure.GraphAccess;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search whose pattern has its values taken out, so that it serves every pattern of one {@link Shape}. */
final class Template {
    final Search search;

    private List<Constraint> values = List.of();
    private int places;

    Template(GraphAccess graph, Pattern pattern) {
        search = new PlannedSearch(
                graph,
                new Pattern(pattern.dialect(), pattern.slots(), withoutValues(pattern.constraints()), pattern.goal()),
                true);
    }

    /** @param valued a shape's constraints that hold values */
    void bind(List<Constraint> valued) {
        values = valued;
    }

    private List<Constraint> withoutValues(List<Constraint> constraints) {
        List<Constraint> open = new ArrayList<>(constraints.size());
        for (Constraint constraint : constraints) {
            if (constraint instanceof Constraint.Property property) {
                int place = places++;
                open.add(new Constraint.Property(
                        property.slot(),
                        property.key(),
                        property.comparison(),
                        new Operand.Parameter(
                                match -> propertyAt(place).operand().valueIn(match)),
                        (stored, operand) -> propertyAt(place).test().test(stored, operand)));
            } else if (constraint instanceof Constraint.Listed listed) {
                open.add(new Constraint.Listed(listed.slot(), new BoundIds(places++)));
            } else if (constraint instanceof Constraint.Exists exists) {
                open.add(new Constraint.Exists(
                        withoutValues(exists.constraints()), exists.own(), exists.needs(), exists.negated()));
            } else {
                open.add(constraint);
            }
        }
        return open;
    }

    private Constraint.Property propertyAt(int place) {
        return (Constraint.Property) values.get(place);
    }

    private final class BoundIds extends AbstractList<@Nullable Object> {
        private final int place;

        BoundIds(int place) {
            this.place = place;
        }

        @Override
        public @Nullable Object get(int index) {
            return ((Constraint.Listed) values.get(place)).ids().get(index);
        }

        @Override
        public int size() {
            return ((Constraint.Listed) values.get(place)).ids().size();
        }
    }
}
