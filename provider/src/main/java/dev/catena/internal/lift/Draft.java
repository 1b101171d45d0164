package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.step.LateParameter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.jspecify.annotations.Nullable;

/** What all the walks over one run of steps share: its variables, its parameters and its inputs. */
final class Draft {
    private static final int NAMES_KEPT = 64;
    private static final String[] VERTICES = numbered("v");
    private static final String[] EDGES = numbered("e");
    private static final String[] OTHERS = numbered("x");

    final TraversalSideEffects sideEffects;
    final List<Object> parameters = new ArrayList<>(4);
    final List<@Nullable Object> sources = new ArrayList<>(4);

    /** Those that are under a label of the incoming traverser. */
    final Map<String, Variable> outerLabels = new LinkedHashMap<>(0);

    /** Those of them that are looked up where the traverser no longer holds its incoming object. */
    final Set<String> pathOnly = new HashSet<>(0);

    /** Whether the ends of the edges that the run starts from are wanted. */
    boolean wantsEnds;

    /** Whether some step has left the trail without places that the path has. */
    boolean losesPlaces;

    /** Whether some step has changed the sack, which the run's results do not carry. */
    boolean changesSack;

    /** Whether no step may lose places. */
    boolean keepsPath;

    /** The entries of maps that have a value in every row. */
    final Set<Variable> neverMissing = new HashSet<>(0);

    /** What comes before a run that takes all its traversers at once. */
    @Nullable
    Upstream upstream;

    /** The {@code tail()} whose work a sort has done. */
    @Nullable
    Step<?, ?> cutTail;

    /** How many hops and searches it has, and how many conditions on elements. */
    int hops;

    int conditions;
    private int variables;

    Draft(TraversalSideEffects sideEffects) {
        this.sideEffects = sideEffects;
    }

    private static String[] numbered(String start) {
        return IntStream.range(0, NAMES_KEPT).mapToObj(number -> start + number).toArray(String[]::new);
    }

    /** @param name null to number it */
    Variable variable(Item.Sort sort, @Nullable String name) {
        String[] names = sort == Item.Sort.VERTEX ? VERTICES : sort == Item.Sort.EDGE ? EDGES : OTHERS;
        int id = variables++;
        return new Variable(id, name != null ? name : id < NAMES_KEPT ? names[id] : names[0].substring(0, 1) + id);
    }

    static boolean isInput(Variable variable) {
        return variable.id() == Integer.MAX_VALUE;
    }

    Variable named(String name) {
        return new Variable(Integer.MAX_VALUE - outerLabels.size() - (name.startsWith("@") ? 1 : 0), name);
    }

    Expression parameter(Object value) {
        return parameter(value, null);
    }

    /** @param source the predicate or the graph step whose value it is */
    Expression parameter(Object value, @Nullable Object source) {
        sources.add(source);
        parameters.add(value);
        return new Expression.Parameter(
                parameters.size() - 1, value instanceof LateParameter ? value.toString() : null);
    }
}
