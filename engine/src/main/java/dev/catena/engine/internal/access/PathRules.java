package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.path.Course;
import dev.catena.engine.internal.path.RouteCursor;
import dev.catena.engine.internal.path.Steps;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.Operand;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** What a repeated link's paths must meet for the present row. */
final class PathRules {
    final Repetition repetition;

    /** The slots of the edges that a path may not use. */
    final long avoided;

    int minHops;
    int maxHops;

    private final PatternFacts facts;
    private final ResolvedLink link;
    private final Execution execution;
    private final int least;
    private final int most;
    private final ColumnCopy inputs;
    private final Batch one = new Batch();
    private final Vector[] values;
    private final List<Operand> bounds;
    private final List<Pipeline> inside = new ArrayList<>(0);
    private final List<Function<Transaction, Course.Leg>> legs;
    private final @Nullable Evaluator pathCondition;
    private final long[] avoidedEdges;
    private final boolean tests;
    private List<Course.Leg> opened = List.of();
    private @Nullable Course course;
    private long openedIn;

    PathRules(PatternFacts facts, ResolvedLink link, long avoided) {
        this.facts = facts;
        this.link = link;
        this.avoided = avoided;
        this.repetition = Objects.requireNonNull(link.repetition);
        this.execution = facts.catalog.execution;
        this.least = repetition.minHops();
        this.most = repetition.maxHops();
        List<Variable> read = new ArrayList<>(facts.variables(link.filterNeeds));
        read.addAll(link.outer);
        this.inputs = new ColumnCopy(execution, read, facts.layout, facts.layout);
        this.values = execution.newVectors(6);
        this.avoidedEdges = new long[Long.bitCount(avoided)];
        repetition.places().forEach(facts.layout::add);
        this.bounds = repetition.bounds().stream()
                .map(bound -> new Operand(facts, bound.value()))
                .toList();
        this.legs = repetition.legs().stream().map(this::compile).toList();
        Expression whole = repetition.pathCondition();
        this.pathCondition = whole == null ? null : facts.compiler.expression(whole, facts.layout, inside);
        this.tests = whole != null || !repetition.steps().stream().allMatch(Expression.TRUE::equals);
    }

    private Function<Transaction, Course.Leg> compile(Repetition.Leg leg) {
        List<Function<Transaction, Steps>> hops =
                leg.hops().stream().map(this::compile).toList();
        Evaluator condition = facts.compiler.expression(leg.endCondition(), facts.layout, inside);
        int column = facts.layout.columnOf(leg.end());
        LongPredicate end = vertex -> {
            one.reset(1);
            put(0, column, Vector.Type.VERTEX, vertex);
            return holds(condition);
        };
        return view -> new Course.Leg(hops.stream().map(hop -> hop.apply(view)).toList(), leg.min(), leg.max(), end);
    }

    private Function<Transaction, Steps> compile(Repetition.Hop hop) {
        int[] types = facts.catalog.labels(Kind.EDGE, hop.types());
        int[] columns = facts.layout.columnsOf(List.of(hop.from(), hop.edge(), hop.to()));
        Evaluator condition = hop.condition().equals(Expression.TRUE)
                ? null
                : facts.compiler.expression(hop.condition(), facts.layout, inside);
        Steps.Test test = condition == null && avoided == Slots.NONE
                ? Steps.Test.ANY
                : (from, edge, to) -> {
                    for (long used : avoidedEdges) {
                        if (used == edge) {
                            return false;
                        }
                    }
                    put(0, columns[0], Vector.Type.VERTEX, from);
                    put(1, columns[1], Vector.Type.EDGE, edge);
                    put(2, columns[2], Vector.Type.VERTEX, to);
                    return condition == null || holds(condition);
                };
        return view -> new Steps(view, hop.side(), types, test, execution::checkInterrupt);
    }

    /** Turns to the present row. */
    void open() {
        if (tests) {
            one.reset(1);
            inputs.repeat(facts.row.batch(), facts.row.position(), one);
        }
        int place = 0;
        for (long rest = avoided; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            avoidedEdges[place++] = facts.row.ref(Slots.first(rest));
        }
        bound();
        if (opened.isEmpty() || openedIn != execution.transactionNumber()) {
            openedIn = execution.transactionNumber();
            opened = legs.stream()
                    .map(leg -> leg.apply(execution.transaction()))
                    .toList();
            course = null;
        }
    }

    /** Works out the lengths that the present row allows. */
    void bound() {
        double low = least;
        double high = most;
        for (int i = 0; i < bounds.size(); i++) {
            Repetition.Bound bound = repetition.bounds().get(i);
            double value = bounds.get(i).get() instanceof Number number ? number.doubleValue() - bound.more() : Double.NaN;
            Comparison comparison = bound.comparison();
            if (!bound.isUpper()) {
                low = Math.max(low, comparison == Comparison.GREATER ? Math.floor(value) + 1 : Math.ceil(value));
            }
            if (bound.isUpper() || comparison == Comparison.EQUAL) {
                high = Math.min(high, comparison == Comparison.LESS ? Math.ceil(value) - 1 : Math.floor(value));
            }
        }
        minHops = low <= high ? (int) low : 1;
        maxHops = low <= high ? (int) high : 0;
    }

    /** For a link of one hop. */
    Steps steps() {
        return opened.get(0).hops().get(0);
    }

    Course course() {
        if (course == null) {
            course = new Course(opened);
        }
        return course;
    }

    /** Whether a check only keeps a path off an edge that it avoids. */
    boolean settles(Check check) {
        return check.condition instanceof Expression.Disjoint
                && Slots.has(check.needs, link.slot)
                && Slots.hasAll(avoided | Slots.of(link.slot), check.needs);
    }

    boolean accepts(RouteCursor path) {
        if (pathCondition == null) {
            return true;
        }
        Route route = path.route();
        put(3, link.from, Vector.Type.VERTEX, route.vertices()[0]);
        put(4, link.to, Vector.Type.VERTEX, route.vertices()[route.edges().length]);
        values[5].asObjects(1)[0] = route;
        one.setColumn(link.slot, values[5]);
        return holds(pathCondition);
    }

    private void put(int vector, int column, Vector.Type type, long ref) {
        values[vector].asLongs(type, 1)[0] = ref;
        one.setColumn(column, values[vector]);
    }

    private boolean holds(Evaluator condition) {
        execution.memory.startBatch(one);
        return condition.evaluate(one, Batch.ALL_ROWS, 1).isTrue(0);
    }

    /** How many paths follow from each first edge. Longer ones are estimated as if they had four hops. */
    double fanOut(double averageDegree) {
        double paths = 1;
        for (int hops = 1; hops < Math.min(most, 4); hops++) {
            paths = 1 + paths * averageDegree;
        }
        return paths;
    }

    void release() {
        opened = List.of();
        course = null;
        inside.forEach(Pipeline::close);
    }
}
