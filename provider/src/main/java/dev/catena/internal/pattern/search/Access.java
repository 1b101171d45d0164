package dev.catena.internal.pattern.search;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.ValueFilter;

/**
 * One way to fill some slots. A slot is filled once in a row, so an access is never open twice at a time, and holds
 * its own cursor.
 */
abstract class Access {
    /** The size of an access that cannot be used as the graph is now. */
    static final long UNUSABLE = Long.MAX_VALUE;

    /** About what a descent of a tree costs, in records. */
    static final int DESCENT_RECORDS = 3;

    final Catalog catalog;
    final Row row;

    /** What it holds for the present row. */
    final Reservation.Account memory;

    /** Slots that must be filled. */
    final long requires;

    /** Slots that must be empty, and that it fills. */
    final long fills;

    /** How many candidates the present one stands for. */
    long weight = 1;

    Access(Catalog catalog, long requires, long fills) {
        this.catalog = catalog;
        this.row = catalog.row;
        this.memory = row.account();
        this.requires = requires;
        this.fills = fills;
    }

    boolean applies(long filled) {
        return Slots.hasAll(filled, requires) && (filled & fills) == Slots.NONE;
    }

    /** The filled slots after it. */
    long after(long filled) {
        return filled | fills;
    }

    /** Whether nothing can be better where it applies, or nothing else right. */
    boolean isForced() {
        return false;
    }

    /** Whether finding its {@link #size} is worth it only when the other ways are long. */
    boolean isCostlyToSize() {
        return false;
    }

    /** How many candidates it has for the present row, found without reading many records. */
    abstract long size();

    /** What share of the usual cost its candidates have for the present row. */
    double shareOfCost(long filled) {
        return 1;
    }

    /** After how many matches it will stop, for the row that it was just sized for. */
    long stopsAfter() {
        return Long.MAX_VALUE;
    }

    /** How many candidates it has for an average row. */
    abstract double estimate();

    /** The records read before the first candidate. */
    double recordsToOpen() {
        return 1;
    }

    double recordsPerCandidate() {
        return 1;
    }

    /** Whether every candidate is certain to pass a check, so that it need not run. */
    boolean settles(Check check) {
        return false;
    }

    /** Whether a check's selectivity is already part of {@link #estimate}. */
    boolean accountsFor(Check check) {
        return settles(check);
    }

    /** The check, or a cheaper one that is as good for this access's candidates. */
    Check adapt(Check check) {
        return check;
    }

    /** Whether it passes a filter on to the store. */
    boolean takesFilters() {
        return false;
    }

    /** Whether an access that takes filters would use one for the present row. */
    boolean usesFilterNow() {
        return true;
    }

    /** The vertex slot that it reaches by following edges, or -1. */
    int reaches() {
        return -1;
    }

    abstract void open(long filled);

    /** The same, for a move to which only some candidates matter. */
    void open(long filled, ValueFilter filter) {
        open(filled);
    }

    /** Fills the slots with the next candidate. */
    abstract boolean next();

    /** Lets go of cursors and caches. */
    abstract void release();

    abstract String operator();

    abstract String detail();

    /** Whether a check can first be made after this access, and still has to be. */
    final boolean makesDue(Check check, long filled) {
        return Slots.hasAll(after(filled), check.needs) && !Slots.hasAll(filled, check.needs) && !settles(check);
    }

    /** The access that finds the elements, where this one only adds to it. */
    Access unwrapped() {
        return this;
    }
}
