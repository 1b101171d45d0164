package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Row;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.storage.internal.ValueFilter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One way to fill some slots. A slot is filled once in a match, so an access is never open twice at a time. */
public abstract class Access {
    /** The size of an access that cannot be used as the graph is now. */
    public static final long UNUSABLE = Long.MAX_VALUE;

    /** About what a descent of a tree costs, in records. */
    static final int DESCENT_RECORDS = 3;

    /** Slots that must be filled. */
    public final long requires;

    /** Slots that must be empty, and that it fills. */
    public final long fills;

    /** The link that it follows to an empty end, if it does. */
    public final @Nullable Arrival follows;

    final PatternFacts facts;
    final Catalog catalog;
    final Row row;
    final RunMemory.Account memory;

    Access(PatternFacts facts, long requires, long fills) {
        this(facts, requires, fills, null);
    }

    Access(PatternFacts facts, Arrival arrival, long alsoRequires) {
        this(
                facts,
                Slots.of(arrival.start) | arrival.link.filterNeeds | alsoRequires,
                Slots.of(arrival.link.slot, arrival.end),
                arrival);
    }

    private Access(PatternFacts facts, long requires, long fills, @Nullable Arrival follows) {
        this.facts = facts;
        this.catalog = facts.catalog;
        this.row = facts.row;
        this.memory = catalog.account();
        this.requires = requires;
        this.fills = fills;
        this.follows = follows;
    }

    final Arrival arrival() {
        return Objects.requireNonNull(follows);
    }

    public boolean applies(long filled) {
        return Slots.hasAll(filled, requires) && (filled & fills) == Slots.NONE;
    }

    /** The filled slots after it. */
    public long after(long filled) {
        return filled | fills;
    }

    /** Whether nothing can be better where it applies, or nothing else right. */
    public boolean isForced() {
        return false;
    }

    /** Whether it gives only a number for its slots, which then have no values. */
    public boolean counts() {
        return false;
    }

    /** Whether each candidate has a factor, which says how many it stands for. */
    public boolean weighs() {
        return counts();
    }

    /** Whether finding its {@link #size} is worth it only when the other ways are long. */
    public boolean isCostlyToSize() {
        return false;
    }

    /** How many candidates it has for the present row, found without reading many records. */
    public abstract long size();

    /** Puts the size for each of a batch's rows at its position, if that is quicker than asking for each. */
    public boolean sizes(Batch batch, long[] sizes) {
        return false;
    }

    /** After how many matches it will stop. */
    public long stopsAfter() {
        return Long.MAX_VALUE;
    }

    /** How many candidates it has for an average row. */
    public abstract double estimate();

    /** The records read before the first candidate. */
    public double recordsToOpen() {
        return 1;
    }

    public double recordsPerCandidate() {
        return 1;
    }

    /** The share of its candidates that is expected to fit the slots that are filled. */
    public double shareThatFits(long filled) {
        return 1;
    }

    /** Whether every candidate is certain to pass a check, so that it need not run. */
    public boolean settles(Check check) {
        return false;
    }

    /** Whether a check's selectivity is already part of {@link #estimate}. */
    public boolean accountsFor(Check check) {
        return settles(check);
    }

    /** The check, or a cheaper one that is as good for this access's candidates. */
    public Check adapt(Check check) {
        return follows != null
                        && follows.link.repetition == null
                        && check instanceof LabelCheck label
                        && label.slot == follows.end
                ? label.reachedBy(follows.side.opposite(), follows.link.types, follows.start)
                : check;
    }

    /** Whether it passes a filter on to the store. */
    public boolean takesFilters() {
        return false;
    }

    /** Whether an access that takes filters would use one for most rows. If not, a long batch goes without. */
    public boolean usuallyUsesFilter() {
        return true;
    }

    /** Whether an access that takes filters would use one for the present row. */
    public boolean usesFilterNow() {
        return true;
    }

    /** The vertex slot that it reaches by following edges, or -1. */
    public final int reaches() {
        return follows == null || counts() ? -1 : follows.end;
    }

    /**
     * What an access is opened on: a batch's rows at {@code rows[from]} up to {@code rows[to]}.
     *
     * @param wholly whether all candidates are going to be read
     * @param filter for a single row, to which only some candidates matter
     */
    public record Input(
            Batch batch,
            int[] rows,
            int from,
            int to,
            long filled,
            boolean wholly,
            @Nullable ValueFilter filter) {}

    public abstract void open(Input input);

    /**
     * Puts the next candidates at the places from one to before another.
     *
     * @return the first place left free, which is below {@code to} only if there are no more
     */
    public abstract int read(Candidates out, int from, int to);

    /** Lets go of cursors and caches. */
    public void release() {
        if (follows != null) {
            follows.release();
        }
    }

    public abstract String operator();

    public String detail() {
        return arrival().text();
    }

    /** The pipeline that it runs, if it has one. */
    public @Nullable Pipeline inside() {
        return null;
    }

    /** Whether a check can first be made after this access, and still has to be. */
    public final boolean makesDue(Check check, long filled) {
        return Slots.hasAll(after(filled), check.needs) && !Slots.hasAll(filled, check.needs) && !settles(check);
    }

    /** The access that finds the elements, where this one only adds to it. */
    public Access unwrapped() {
        return this;
    }
}
