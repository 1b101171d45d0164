package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Dialect;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The constraints of one scope, compiled into checks and links, and what they say about each slot. */
final class SlotFacts {
    final List<Check> checks = new ArrayList<>();
    final List<Link> links = new ArrayList<>();

    private final Catalog catalog;
    private final @Nullable SlotFacts outer;

    SlotFacts(Catalog catalog, List<Constraint> constraints, @Nullable SlotFacts outer) {
        this.catalog = catalog;
        this.outer = outer;
        for (Constraint constraint : constraints) {
            if (constraint instanceof Constraint.Link link) {
                links.add(new Link(catalog, link, constraints));
            }
        }
        for (Constraint constraint : constraints) {
            addCheck(constraint);
        }
        if (checks.size() > 1) {
            checks.sort((first, second) -> first.expense().compareTo(second.expense()));
        }
    }

    private void addCheck(Constraint constraint) {
        Row row = catalog.row;
        if (constraint instanceof Constraint.Property property) {
            checks.add(new PropertyCheck(catalog, property));
        } else if (constraint instanceof Constraint.Labelled labelled) {
            if (linkOf(labelled.slot()) == null) {
                checks.add(new LabelCheck(catalog, labelled));
            }
        } else if (constraint instanceof Constraint.Bound bound) {
            checks.add(PlainCheck.of(row, bound));
        } else if (constraint instanceof Constraint.Same same) {
            checks.add(PlainCheck.of(row, same));
        } else if (constraint instanceof Constraint.Id id) {
            checks.add(PlainCheck.of(row, id, catalog.dialect == Dialect.GREMLIN));
        } else if (constraint instanceof Constraint.Filter filter) {
            checks.add(PlainCheck.of(row, filter));
        } else if (constraint instanceof Constraint.Exists exists) {
            checks.add(new ExistsCheck(catalog, exists, this));
        } else if (constraint instanceof Constraint.DistinctEdges distinct) {
            addDistinctPairs(distinct.needs());
        }
    }

    private void addDistinctPairs(long edges) {
        for (long firsts = edges; firsts != Slots.NONE; firsts = Slots.withoutFirst(firsts)) {
            for (long rest = Slots.withoutFirst(firsts); rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
                Link first = linkOf(Slots.first(firsts));
                Link second = linkOf(Slots.first(rest));
                if (first == null || second == null || first.mayShareEdgeWith(second)) {
                    checks.add(PlainCheck.distinct(catalog.row, Slots.first(firsts), Slots.first(rest)));
                }
            }
        }
    }

    @Nullable
    Link linkOf(int slot) {
        for (Link link : links) {
            if (link.slot == slot) {
                return link;
            }
        }
        return null;
    }

    /** The narrowest of a slot's label checks. */
    @Nullable
    LabelCheck labelCheck(int slot) {
        LabelCheck narrowest = null;
        for (Check check : checks) {
            if (check instanceof LabelCheck label
                    && label.slot == slot
                    && (narrowest == null || label.selectivity() < narrowest.selectivity())) {
                narrowest = label;
            }
        }
        return narrowest;
    }

    /** Labels or types of which the slot's element has at least one; none if that is not known. */
    int[] labels(int slot) {
        Link link = linkOf(slot);
        if (link != null) {
            return link.types;
        }
        LabelCheck check = labelCheck(slot);
        if (check != null) {
            return check.labels;
        }
        return outer == null ? GraphView.ALL_TYPES : outer.labels(slot);
    }

    /** Every set of labels or types of which the slot's element must have one. */
    List<int[]> labelSets(int slot) {
        List<int[]> sets = new ArrayList<>(1);
        for (Check check : checks) {
            if (check instanceof LabelCheck label && label.slot == slot) {
                sets.add(label.labels);
            }
        }
        if (sets.isEmpty() && labels(slot).length > 0) {
            sets.add(labels(slot));
        }
        return sets;
    }

    List<PropertyCheck> conditions(int slot) {
        List<PropertyCheck> conditions = new ArrayList<>(2);
        for (Check check : checks) {
            if (check instanceof PropertyCheck property && property.slot == slot) {
                conditions.add(property);
            }
        }
        return conditions;
    }

    /** The side of a vertex on which a link is still to be followed, if one is. */
    @Nullable
    Side sideFollowed(int vertex, long filled) {
        for (Link link : links) {
            if (!Slots.has(filled, link.slot) && Slots.has(link.slots, vertex)) {
                return link.side(link.from == vertex);
            }
        }
        return null;
    }

    /** A further hop between a vertex that a link is about to reach and one that is filled, if there is one. */
    @Nullable
    Link hopBack(int vertex, Link arrival, long filled) {
        for (Link link : links) {
            if (link != arrival
                    && link.repetition == null
                    && ((link.from == vertex && Slots.has(filled, link.to))
                            || (link.to == vertex && Slots.has(filled, link.from)))) {
                return link;
            }
        }
        return null;
    }

    /** Whether a check is likely to read a slot's record. */
    boolean readsProperties(int slot) {
        for (Check check : checks) {
            if (Slots.has(check.needs, slot) && check.expense().compareTo(Check.Expense.PROPERTY) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** The slots that checks and links still wait on, or read, when these are filled. */
    long awaited(long filled) {
        long awaited = Slots.NONE;
        for (Check check : checks) {
            if (!Slots.hasAll(filled, check.needs)) {
                awaited |= check.needs;
            }
        }
        for (Link link : links) {
            if (!Slots.has(filled, link.slot)) {
                awaited |= link.slots | link.filterNeeds;
            }
        }
        return awaited;
    }
}
