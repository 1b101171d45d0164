package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Loop;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.dialect.Functions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MapStep;
import org.jspecify.annotations.Nullable;

/** Follows a traverser through steps in thought, adding to a plan what each step would do to it. */
final class Walk {
    /** What the results of a walk are for, which decides the steps that it may take. */
    enum Role {
        /** It is one of many whose results meet, so no step may look at more than one traverser. */
        STREAM,
        /** It has all its traversers to itself. */
        WHOLE,
        /** The same, and it matters only whether there are any results. */
        TEST
    }

    final Draft draft;
    final List<Node> nodes;
    final Role role;
    Trail trail;

    /** Whether the trail is the traverser's whole path. */
    boolean knowsPath;

    /** Whether a label that is not on the trail may be one of the incoming traverser's. */
    boolean seesOuter;

    /** Whether it is at an edge that it came to by that edge's own hop. */
    boolean cameByHop;

    /** How many of the trail's first places are already required to differ. */
    int simplePlaces;

    /** Where the child of a {@code where()} that it follows must end. A branch does not inherit it. */
    @Nullable
    Item destination;

    /** The innermost loop that it is in, and whether it follows that loop's own body, and not a child in there. */
    @Nullable
    Loop loop;

    boolean isBody;

    /** The traverser's sack, if that is known. */
    @Nullable
    Expression sack;

    /** What {@code loops()} gives, if that is known. */
    @Nullable
    Variable rounds;

    Walk(Draft draft, Role role, Trail trail, List<Node> nodes) {
        this.draft = draft;
        this.role = role;
        this.trail = trail;
        this.nodes = nodes;
    }

    /** A walk that goes on from here with nodes of its own, and leaves this one where it is. */
    Walk branch(Role childRole) {
        Walk branch = new Walk(draft, childRole, trail, new ArrayList<>(4));
        branch.takePlace(this);
        branch.loop = loop;
        branch.rounds = rounds;
        return branch;
    }

    /** Lets a reader go on from here. If that fails, it is as if it had not been tried. */
    boolean attempt(Role childRole, Predicate<Walk> reader) {
        boolean lostPlaces = draft.losesPlaces;
        int hops = draft.hops;
        int conditions = draft.conditions;
        Walk trial = branch(childRole);
        if (reader.test(trial) && !(draft.keepsPath && draft.losesPlaces)) {
            absorb(trial);
            return true;
        }
        draft.losesPlaces = lostPlaces;
        draft.hops = hops;
        draft.conditions = conditions;
        return false;
    }

    /** A walk of a new traverser, with no history. */
    Walk startingAt(Item item) {
        return new Walk(draft, Role.WHOLE, new Trail(null, item, Set.of()), new ArrayList<>(4));
    }

    /** Goes on where a branch has ended, as if its steps had been this one's. */
    void absorb(Walk branch) {
        nodes.addAll(branch.nodes);
        takePlace(branch);
    }

    private void takePlace(Walk other) {
        trail = other.trail;
        knowsPath = other.knowsPath;
        seesOuter = other.seesOuter;
        cameByHop = other.cameByHop;
        sack = other.sack;
        simplePlaces = other.simplePlaces;
    }

    Item at() {
        return trail.item();
    }

    Plan plan() {
        return new Plan(nodes);
    }

    void moveTo(Item item) {
        trail = trail.then(item);
        cameByHop = false;
    }

    /** Becomes the new traverser that a reducing step makes. */
    void restartAt(Item item) {
        trail = new Trail(null, item, Set.of());
        seesOuter = false;
        rounds = null;
        sack = null;
        cameByHop = false;
        simplePlaces = 0;
    }

    void label(Step<?, ?> step) {
        if (!step.getLabels().isEmpty()) {
            boolean moves = step instanceof MapStep || step instanceof FlatMapStep || step instanceof GraphStep;
            trail = (moves ? trail.reachedBy(step) : trail).labelled(step.getLabels());
        }
    }

    void filter(Expression condition) {
        nodes.add(new Node.Filter(condition));
    }

    /** Gives a value a variable, unless it is one. */
    Variable project(Expression value) {
        if (value instanceof Variable variable) {
            return variable;
        }
        Variable variable = draft.variable(Item.Sort.UNKNOWN, null);
        nodes.add(new Node.Project(variable, value));
        return variable;
    }

    /** Drops the rows in which an item has no value. */
    Item require(Item item) {
        filter(Expressions.isPresent(item.variable()));
        return item;
    }

    /** What a label means here, as {@code select()} and {@code where()} look it up; null if that cannot be planned. */
    @Nullable
    Item lookUp(String label) {
        if (draft.sideEffects.exists(label)) {
            return null;
        }
        Item labelled = trail.find(label);
        if (labelled == null && seesOuter) {
            if (at().entries().containsKey(label)) {
                // Most traversers would lack the label, and so be left to the steps themselves.
                return null;
            } else if (!Draft.isInput(at().variable())) {
                draft.pathOnly.add(label);
            }
            labelled = new Item(
                    draft.outerLabels.computeIfAbsent(label, absent -> draft.named("@" + label)), Item.Sort.UNKNOWN);
        }
        Item entry = at().entries().get(label);
        if (entry != null && (labelled == null || labelled.variable().equals(entry.variable()))) {
            return entry;
        } else if (entry != null && labelled != null) {
            Expression either = new Expression.Coalesce(List.of(entry.variable(), labelled.variable()));
            return new Item(
                    project(either),
                    entry.sort() == labelled.sort() && entry.isElement() ? entry.sort() : Item.Sort.UNKNOWN);
        } else if (labelled == null || at().sort() != Item.Sort.UNKNOWN) {
            return labelled;
        }
        List<Expression> places = List.of(at().variable(), labelled.variable());
        return new Item(
                project(new Expression.Call(label, new Functions.ScopeValue(label), places, Purity.TOTAL)),
                Item.Sort.UNKNOWN);
    }

    /** As {@link #lookUp}, for a step that drops a traverser whose map lacks the key. */
    @Nullable
    Item select(String label) {
        Item item = lookUp(label);
        return item != null && at().entries().containsKey(label) && trail.find(label) == null ? require(item) : item;
    }
}
