package dev.catena.internal.strategy;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Dialect;
import dev.catena.internal.pattern.Pattern;
import dev.catena.internal.pattern.PatternBuilder;
import dev.catena.internal.step.Replay;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** The longest run of steps from some position that a pattern can stand for. Reading it changes no step. */
final class Run {
    final PatternBuilder builder = Pattern.builder(Dialect.GREMLIN);
    final Walk walk;
    final int from;

    /** Whether it is the first of the whole traversal. */
    final boolean starts;

    /** The position after its last step. */
    int to;

    /** Steps that move or filter. */
    int length;

    /** Conditions that it has taken from the step at {@link #to}, which has others that it cannot take. */
    List<HasContainer> takenFromNext = List.of();

    private final List<Step<?, ?>> steps;
    private final List<Replay.Visit> visits = new ArrayList<>(4);
    private Map<String, Integer> bindings = Map.of();
    private boolean tookDedup;
    private boolean movedSinceDedup;

    /** How many of the first visits are already required to differ. */
    private int simpleVisits;

    /** @param takesDedup whether to go through {@code dedup()}, which is right only if {@link #endsDistinct} */
    Run(List<Step<?, ?>> steps, int from, Surroundings surroundings, boolean takesDedup) {
        this.steps = steps;
        this.from = from;
        this.to = from;
        this.starts = steps.get(from) instanceof GraphStep<?, ?> graph && graph.isStartStep();
        this.walk = new Walk(builder, new Variables(surroundings.sideEffects(), !starts), Replay.INPUT);
        if (steps.get(from).getClass() == GraphStep.class && ((GraphStep<?, ?>) steps.get(from)).getIds() != null) {
            walk.start((GraphStep<?, ?>) steps.get(from));
            accept(from, true);
        }
        extend(surroundings, takesDedup && starts);
    }

    private void extend(Surroundings surroundings, boolean takesDedup) {
        boolean keepsMoves = surroundings.seesEveryMove();
        for (int i = to; i < steps.size(); i++) {
            Step<?, ?> step = steps.get(i);
            boolean moves = Walk.moves(step);
            if (keepsMoves && (moves || !(step instanceof HasStep))) {
                return;
            } else if (Walk.isLazyBarrier(step) && i > from) {
                // Its labels are in scope for what follows, but it is only taken along with that.
                step.getLabels().forEach(label -> walk.variables.put(label, walk.at));
            } else if (takesDedup && StepLists.isPlainDedup(step)) {
                tookDedup = true;
                movedSinceDedup = false;
                walk.variables.forgetAll();
                accept(i, false);
            } else if (step instanceof MatchStep<?, ?> match) {
                takeMatch(match, i, surroundings);
                if (to <= i) {
                    return;
                }
            } else if (StepLists.isSimplePath(step) && knowsWholePath()) {
                requireSimplePath();
                accept(i, false);
            } else if (!Walk.isLazyBarrier(step) && walk.take(step)) {
                accept(i, moves);
            } else {
                takePartOf(step, i);
                return;
            }
        }
    }

    /** After {@code dedup()} or {@code match()}, which path a traverser has depends on the order of the search. */
    private boolean knowsWholePath() {
        return starts && !tookDedup && visits.stream().allMatch(visit -> visit.slot() >= 0);
    }

    private void requireSimplePath() {
        for (; simpleVisits < visits.size(); simpleVisits++) {
            int slot = visits.get(simpleVisits).slot();
            for (Replay.Visit earlier : visits.subList(0, simpleVisits)) {
                if (builder.holds(earlier.slot()) == builder.holds(slot)) {
                    builder.add(new Constraint.Same(earlier.slot(), slot, false));
                }
            }
        }
    }

    private void takePartOf(Step<?, ?> step, int position) {
        if (step.getClass() == HasStep.class && position == to) {
            List<HasContainer> liftable = ((HasStep<?>) step)
                    .getHasContainers().stream().filter(Conditions::canLift).toList();
            if (!liftable.isEmpty() && walk.hasAll(liftable)) {
                takenFromNext = liftable;
                length++;
            }
        }
    }

    /** The path through a {@code match()} depends on its algorithm, and outer labels would bind its variables. */
    private void takeMatch(MatchStep<?, ?> match, int position, Surroundings surroundings) {
        if (!starts || walk.at < 0 || tookDedup || surroundings.seesPath(from, position + 1)) {
            return;
        }
        Map<String, Integer> earlier = walk.variables.snapshot();
        Map<String, Integer> variables = Matches.take(walk, match);
        if (variables != null) {
            labelBarriers(position);
            variables.forEach((name, slot) -> {
                if (!earlier.containsKey(name)) {
                    visits.add(new Replay.Visit(slot, Set.of(name)));
                }
            });
            bindings = variables;
            walk.moveTo(Replay.BINDINGS);
            accept(position, true);
        }
    }

    private void labelBarriers(int position) {
        for (; to < position; to++) {
            label(steps.get(to));
        }
    }

    private void accept(int position, boolean moved) {
        labelBarriers(position);
        if (moved) {
            movedSinceDedup = true;
            visits.add(new Replay.Visit(walk.at, Set.of()));
        }
        label(steps.get(position));
        to = position + 1;
        length++;
    }

    /** Adds a step's labels to the last visit. */
    private void label(Step<?, ?> step) {
        if (step.getLabels().isEmpty()) {
            return;
        }
        Replay.Visit last =
                visits.isEmpty() ? new Replay.Visit(Replay.INPUT, Set.of()) : visits.remove(visits.size() - 1);
        Set<String> labels = new LinkedHashSet<>(last.labels());
        for (String label : step.getLabels()) {
            if (!Graph.Hidden.isHidden(label)) {
                labels.add(label);
                walk.variables.put(label, last.slot());
                if (last.slot() >= 0) {
                    builder.rename(last.slot(), label);
                }
            }
        }
        visits.add(new Replay.Visit(last.slot(), labels));
    }

    boolean tookDedup() {
        return tookDedup;
    }

    /** Whether only filters followed the last {@code dedup()}, which makes the earlier ones redundant. */
    boolean endsDistinct() {
        return tookDedup && !movedSinceDedup && walk.at >= 0;
    }

    /** The visits that the rest of the traversal can tell happened. */
    Replay replay(Surroundings surroundings) {
        boolean labelled = false;
        for (Replay.Visit visit : visits) {
            labelled |= !visit.labels().isEmpty();
        }
        if (visits.size() <= 1 || surroundings.seesPath(from, to)) {
            return new Replay(visits, bindings);
        }
        boolean seesLabels = labelled && surroundings.seesLabels(to);
        List<Replay.Visit> seen = new ArrayList<>(2);
        for (int i = 0; i < visits.size(); i++) {
            if (i == visits.size() - 1 || (seesLabels && !visits.get(i).labels().isEmpty())) {
                seen.add(visits.get(i));
            }
        }
        return new Replay(seen, bindings);
    }
}
