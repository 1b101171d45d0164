package dev.catena.engine.internal.pattern;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A link, with its slots as numbers and its types as tokens. */
public final class ResolvedLink {
    public final Link link;
    public final int slot;
    public final int from;
    public final int to;
    public final int[] types;
    public final @Nullable Repetition repetition;

    /** Its own slot and its ends. */
    public final long slots;

    /** The other slots that its conditions read, and what they read that is no slot. */
    public final long filterNeeds;

    public final List<Variable> outer;

    private final Catalog catalog;

    /** @param typeTests further conditions on its types, of which it takes the place */
    ResolvedLink(PatternFacts facts, Link link, List<Expression.HasLabel> typeTests) {
        this.catalog = facts.catalog;
        this.link = link;
        this.slot = facts.slotOf(link.slot());
        this.from = facts.slotOf(link.from());
        this.to = facts.slotOf(link.to());
        this.slots = Slots.of(slot, from, to);
        this.repetition = link.repetition();
        Set<Variable> byStep = new LinkedHashSet<>();
        Set<Variable> byPath = new LinkedHashSet<>();
        if (repetition != null) {
            repetition.steps().forEach(step -> byStep.addAll(Uses.of(step).inputs()));
            repetition.places().forEach(byStep::remove);
        }
        if (repetition != null && repetition.pathCondition() != null) {
            byPath.addAll(Uses.of(repetition.pathCondition()).inputs());
        }
        this.filterNeeds = facts.slotsOf(byStep) | (facts.slotsOf(byPath) & ~slots);
        this.outer = Stream.concat(byStep.stream(), byPath.stream())
                .filter(variable -> facts.slotOf(variable) < 0)
                .toList();
        int[] allowed = catalog.labels(Kind.EDGE, link.types());
        for (Expression.HasLabel test : typeTests) {
            allowed = common(allowed, catalog.labels(Kind.EDGE, test.anyOf()));
        }
        this.types = allowed;
    }

    private static int[] common(int[] allowed, int[] required) {
        int[] common =
                Arrays.stream(required).filter(type -> allows(allowed, type)).toArray();
        return common.length == 0 ? new int[] {NameTable.UNKNOWN} : common;
    }

    /** Whether a type is among some types, where none means all. */
    public static boolean allows(int[] types, int type) {
        for (int allowed : types) {
            if (allowed == type) {
                return true;
            }
        }
        return types.length == 0;
    }

    /** The side on which the link leaves its first vertex or, if not forward, its second. */
    public Side side(boolean forward) {
        return forward ? link.side() : link.side().opposite();
    }

    public int start(boolean forward) {
        return forward ? from : to;
    }

    public int end(boolean forward) {
        return forward ? to : from;
    }

    public boolean meetsLoopsOnce() {
        return link.loopsOnce() && link.side() == Side.BOTH;
    }

    public String text(boolean forward) {
        return catalog.text().of(link, forward);
    }
}
