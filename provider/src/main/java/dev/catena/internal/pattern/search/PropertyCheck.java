package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Comparison;
import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Dialect;
import dev.catena.internal.pattern.Slots;
import dev.catena.internal.pattern.ValueTest;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests one property, decoding no other. */
final class PropertyCheck extends Check {
    private static final double EQUALITY_SELECTIVITY = 0.05;
    private static final double RANGE_SELECTIVITY = 0.3;

    final int slot;
    final int key;
    final Comparison comparison;
    final OperandValue operand;
    private final Catalog catalog;
    private final Kind kind;
    private final ValueTest valueTest;
    private final boolean cypher;

    PropertyCheck(Catalog catalog, Constraint.Property property) {
        super(catalog.row, property);
        this.catalog = catalog;
        this.slot = property.slot();
        this.key = catalog.key(property.key());
        this.comparison = property.comparison();
        this.operand = new OperandValue(row, property.operand());
        this.kind = row.kind(slot);
        this.valueTest = property.test();
        this.cypher = catalog.dialect == Dialect.CYPHER;
    }

    Constraint.Property property() {
        return (Constraint.Property) constraint;
    }

    boolean isEquality() {
        return comparison == Comparison.EQUAL || comparison == Comparison.WITHIN;
    }

    /** Whether an index could find the elements that pass, before the slot is filled. */
    boolean narrows() {
        return comparison != Comparison.OTHER && !Slots.has(property().operand().needs(), slot);
    }

    @Override
    boolean test() {
        return test(row.view());
    }

    boolean test(GraphView view) {
        Object stored = view.value(kind, row.refs[slot], key);
        if (stored == GraphView.ABSENT) {
            return false;
        }
        return stored == GraphView.SEVERAL ? testSeveral(view) : passes(stored);
    }

    private boolean testSeveral(GraphView view) {
        List<@Nullable Object> values = new ArrayList<>();
        for (VertexValue value : view.values(row.refs[slot], key)) {
            values.add(value.value());
        }
        return cypher ? passes(values) : values.stream().anyMatch(this::passes);
    }

    private boolean passes(@Nullable Object stored) {
        Object wanted = operand.get();
        return (!cypher || (stored != null && wanted != null)) && valueTest.test(stored, wanted);
    }

    @Override
    Expense expense() {
        return Expense.PROPERTY;
    }

    @Override
    double selectivity() {
        if (isEquality()) {
            return comparison == Comparison.EQUAL ? shareWithOneValue() : EQUALITY_SELECTIVITY;
        }
        return comparison == Comparison.OTHER ? UNKNOWN_SELECTIVITY : RANGE_SELECTIVITY;
    }

    /** Whether very few elements are expected to pass. */
    boolean singlesOut() {
        return narrows() && selectivity() < EQUALITY_SELECTIVITY;
    }

    /** A unique index shows that the key tells elements apart, even where the index cannot be used to find them. */
    private double shareWithOneValue() {
        double share = EQUALITY_SELECTIVITY;
        for (IndexDefinition index : catalog.indexes) {
            if (index.unique() && index.kind() == kind && index.keys().equals(List.of(key))) {
                share = Math.min(share, 1 / catalog.population(kind, new int[] {index.owner()}));
            }
        }
        return share;
    }

    @Override
    void release() {
        operand.release();
    }
}
