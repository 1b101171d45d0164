package dev.catena.internal.strategy;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.PatternBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ConnectiveStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.jspecify.annotations.Nullable;

/** Lifts a {@code match()} whose variables are all elements. */
final class Matches {
    private Matches() {}

    /** Returns the slot of each variable; or null, and then nothing has changed. */
    static @Nullable Map<String, Integer> take(Walk walk, MatchStep<?, ?> step) {
        // A dedup() that TinkerPop has folded into the step shows nowhere but in its text.
        if (step.getConnective() != ConnectiveStep.Connective.AND
                || !step.toString().startsWith("MatchStep(null,")) {
            return null;
        }
        PatternBuilder.Mark mark = walk.builder.mark();
        Map<String, Integer> before = walk.variables.snapshot();
        Map<String, Integer> bindings = followAll(walk, step);
        if (bindings == null) {
            walk.builder.undo(mark);
            walk.variables.restore(before);
        }
        return bindings;
    }

    private static @Nullable Map<String, Integer> followAll(Walk walk, MatchStep<?, ?> step) {
        List<Traversal.Admin<Object, Object>> pending = new ArrayList<>(step.getGlobalChildren());
        if (pending.isEmpty()) {
            return null;
        }
        if (step.getMatchStartLabels().stream().noneMatch(walk.variables::isTaken)) {
            String start = MatchStep.Helper.computeStartLabel(pending);
            walk.variables.put(start, walk.at);
            walk.builder.rename(walk.at, start);
        }
        while (!pending.isEmpty()) {
            if (!pending.removeIf(child -> follow(walk, child))) {
                return null;
            }
        }
        Set<String> names = new LinkedHashSet<>(step.getMatchStartLabels());
        names.addAll(step.getMatchEndLabels());
        Map<String, Integer> bindings = new LinkedHashMap<>();
        names.forEach(name -> bindings.put(name, walk.variables.find(name)));
        return bindings.values().stream().allMatch(slot -> slot >= 0) ? bindings : null;
    }

    private static boolean follow(Walk outer, Traversal.Admin<?, ?> child) {
        List<Step<?, ?>> steps = StepLists.of(child);
        if (!(steps.get(0) instanceof MatchStep.MatchStartStep start)
                || !(steps.get(steps.size() - 1) instanceof MatchStep.MatchEndStep end)) {
            return false;
        }
        Walk walk = outer.branch(outer.builder);
        int first = start.getSelectKey().map(outer.variables::find).orElse(Walk.ELSEWHERE);
        walk.moveTo(first < 0 ? Walk.ELSEWHERE : first);
        PatternBuilder.Mark mark = outer.builder.mark();
        boolean lifted = first >= 0 || start.getSelectKey().isEmpty();
        for (Step<?, ?> step : steps.subList(1, steps.size() - 1)) {
            lifted = lifted && step.getLabels().isEmpty() && walk.take(step);
        }
        lifted = lifted && end.getMatchKey().map(label -> bind(walk, label)).orElse(true);
        if (!lifted) {
            outer.builder.undo(mark);
        }
        return lifted;
    }

    private static boolean bind(Walk walk, String label) {
        int known = walk.variables.find(label);
        if (walk.at < 0 || (walk.variables.isTaken(label) && known < 0)) {
            return false;
        } else if (known >= 0) {
            walk.builder.add(new Constraint.Same(walk.at, known, true));
        } else {
            walk.variables.put(label, walk.at);
            walk.builder.rename(walk.at, label);
        }
        return true;
    }
}
