package dev.catena.engine.internal.pattern;

import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import java.util.List;

/** A check, seen as something about one slot that stands in a relation to an operand. */
public final class Seekable {
    /** What is compared. */
    public enum Subject {
        PROPERTY,
        ID,
        ELEMENT,
        /** Any other expression over the slot alone. */
        COMPUTED
    }

    public final Check check;
    public final int slot;
    public final Subject subject;
    public final Expression expression;

    /** That of a property. */
    public final int key;

    public final Comparison comparison;
    public final Operand operand;

    private Seekable(Check check, int slot, Expression expression, Comparison comparison, Operand operand) {
        this.check = check;
        this.slot = slot;
        this.expression = expression;
        this.comparison = comparison;
        this.operand = operand;
        if (expression instanceof Expression.Property property && property.subject() instanceof Variable) {
            this.subject = Subject.PROPERTY;
            this.key = check.facts.catalog.key(property.key());
        } else {
            boolean id = expression instanceof Expression.Id of && of.subject() instanceof Variable;
            this.subject = id ? Subject.ID : expression instanceof Variable ? Subject.ELEMENT : Subject.COMPUTED;
            this.key = NameTable.UNKNOWN;
        }
    }

    /** Gives a check each view that there is of it. */
    static void addTo(Check check) {
        if (check.condition instanceof Expression.Compare test) {
            add(check, test.left(), test.comparison(), test.right());
            add(check, test.right(), test.comparison().mirrored(), test.left());
        } else if (check.condition instanceof Expression.Not not && not.operand() instanceof Expression.IsNull test) {
            add(check, test.operand(), Comparison.OTHER, Expression.TRUE);
        }
    }

    private static void add(Check check, Expression subject, Comparison comparison, Expression other) {
        Uses uses = Uses.of(subject);
        int slot = uses.inputs().size() == 1
                ? check.facts.slotOf(uses.inputs().iterator().next())
                : -1;
        if (slot >= 0 && !check.facts.holdsPath(slot) && !uses.hasSubquery()) {
            check.seekables.add(new Seekable(check, slot, subject, comparison, new Operand(check.facts, other)));
        }
    }

    public boolean isEquality() {
        return comparison == Comparison.EQUAL || comparison == Comparison.WITHIN;
    }

    /** Whether it could find the elements that pass, before the slot is filled. */
    public boolean narrows() {
        return comparison != Comparison.OTHER
                && comparison != Comparison.NOT_EQUAL
                && !comparison.isOfPiece()
                && !Slots.has(operand.needs, slot);
    }

    /** The same, for a text index. */
    public boolean narrowsByPiece() {
        return comparison.isOfPiece() && !Slots.has(operand.needs, slot);
    }

    /** Whether very few elements are expected to pass. */
    public boolean singlesOut() {
        return narrows() && check.singlesOut();
    }

    /** A unique index shows that the key tells elements apart, even where the index cannot be used to find them. */
    double knownShare() {
        Catalog catalog = check.facts.catalog;
        Kind kind = check.facts.kind(slot);
        double share = 1;
        for (IndexDefinition index : subject == Subject.PROPERTY && comparison == Comparison.EQUAL
                ? catalog.indexes
                : List.<IndexDefinition>of()) {
            if (index.unique() && index.kind() == kind && index.keys().equals(List.of(key))) {
                share = Math.min(share, 1 / Math.max(2, catalog.population(kind, new int[] {index.owner()})));
            }
        }
        return share;
    }
}
