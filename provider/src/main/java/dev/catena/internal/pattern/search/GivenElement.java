package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.GraphView;
import java.util.function.LongSupplier;

/** Fills a slot with the one element that the input or another slot dictates. */
final class GivenElement extends Access {
    private final int slot;
    private final Constraint constraint;
    private final LongSupplier element;
    private long pending = GraphView.NONE;

    private GivenElement(Catalog catalog, long requires, int slot, Constraint constraint, LongSupplier element) {
        super(catalog, requires, Slots.of(slot));
        this.slot = slot;
        this.constraint = constraint;
        this.element = element;
    }

    static GivenElement of(Catalog catalog, Constraint.Bound bound) {
        Row row = catalog.row;
        return new GivenElement(
                catalog,
                bound.element().needs(),
                bound.slot(),
                bound,
                () -> row.graph.refOf(
                        row.view(), row.kind(bound.slot()), bound.element().valueIn(row)));
    }

    static GivenElement copy(Catalog catalog, Constraint.Same same, int from, int to) {
        return new GivenElement(catalog, Slots.of(from), to, same, () -> catalog.row.refs[from]);
    }

    @Override
    boolean isForced() {
        return true;
    }

    @Override
    long size() {
        return 1;
    }

    @Override
    double estimate() {
        return 1;
    }

    @Override
    double recordsToOpen() {
        return 0;
    }

    @Override
    boolean settles(Check check) {
        return check.constraint == constraint;
    }

    @Override
    void open(long filled) {
        pending = element.getAsLong();
    }

    @Override
    boolean next() {
        long ref = pending;
        pending = GraphView.NONE;
        return ref != GraphView.NONE && row.fill(slot, ref);
    }

    @Override
    void release() {
        pending = GraphView.NONE;
    }

    @Override
    String operator() {
        return "Given";
    }

    @Override
    String detail() {
        return catalog.text().of(constraint);
    }
}
