package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Repetition;
import java.util.ArrayList;
import java.util.List;

/** The ways to fill a repeated link. Where only its ends matter, one path between two is as good as all. */
final class PathAccesses {
    private PathAccesses() {}

    /** @param mayDropRepeats whether the consumer neither reads the path nor counts the ways to a result */
    static List<Access> of(PatternFacts facts, ResolvedLink link, Repetition repetition, boolean mayDropRepeats) {
        long rivals = Slots.NONE;
        boolean onlyEndsMatter = mayDropRepeats
                && facts.catalog.planned
                && facts.links.stream().noneMatch(other -> Slots.has(other.filterNeeds, link.slot));
        for (Check check : facts.checks) {
            if (Slots.has(check.needs, link.slot)) {
                long others = check.needs & ~Slots.of(link.slot);
                onlyEndsMatter &=
                        check.condition instanceof Expression.Disjoint && !facts.holdsPath(Slots.first(others));
                rivals |= others;
            }
        }
        Repetition.Selection selection = onlyEndsMatter ? Repetition.Selection.ONE : repetition.selection();
        long avoided = onlyEndsMatter ? rivals : Slots.NONE;
        boolean plain = repetition.isSimple() && repetition.pathCondition() == null;
        boolean lists = repetition.isSimple() && repetition.selection().count() == null;
        List<Access> accesses = new ArrayList<>(List.of(new PathBetween(facts, link, selection, avoided)));
        for (boolean forward : new boolean[] {true, false}) {
            if (onlyEndsMatter
                    && plain
                    && repetition.minHops() <= 1
                    && repetition.bounds().stream().allMatch(Repetition.Bound::isUpper)) {
                accesses.add(new Reach(facts, link, forward, avoided));
            } else if (lists && (!onlyEndsMatter || repetition.maxHops() <= 2)) {
                accesses.add(new PathExpand(facts, link, forward));
            } else {
                accesses.add(new PathSearch(facts, link, forward, selection, avoided));
            }
            if (avoided != Slots.NONE && repetition.isSimple()) {
                accesses.add(new PathEnds(facts, new Reach(facts, link, forward, Slots.NONE), avoided));
            } else if (avoided != Slots.NONE) {
                accesses.add(new PathSearch(facts, link, forward, repetition.selection(), Slots.NONE));
            }
        }
        return accesses;
    }
}
