package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.path.PathAutomaton;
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
import java.util.Arrays;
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
    private final ColumnCopy copies;

    /** What conditions read of the present row, and the batch in which they are tested. */
    private final Batch row = new Batch();

    private final Batch batch = new Batch();
    private final Vector[] values;
    private final List<Operand> bounds;
    private final List<Pipeline> inside = new ArrayList<>(0);
    private final List<Function<Transaction, PathAutomaton.Leg>> legs;
    private final @Nullable Evaluator pathCondition;
    private final long[] avoidedEdges;

    private List<PathAutomaton.Leg> opened = List.of();
    private @Nullable PathAutomaton automaton;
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
        this.copies = new ColumnCopy(execution, read, facts.layout, facts.layout);
        this.values = execution.newVectors(4);
        this.avoidedEdges = new long[Long.bitCount(avoided)];
        repetition.places().forEach(facts.layout::add);
        this.bounds = repetition.bounds().stream()
                .map(bound -> new Operand(facts, bound.value()))
                .toList();
        this.legs = repetition.legs().stream().map(this::compile).toList();
        Expression whole = repetition.pathCondition();
        this.pathCondition = whole == null ? null : facts.compiler.expression(whole, facts.layout, inside);
    }

    private Function<Transaction, PathAutomaton.Leg> compile(Repetition.Leg leg) {
        List<Function<Transaction, Steps>> hops =
                leg.hops().stream().map(this::compile).toList();
        Evaluator condition = facts.compiler.expression(leg.endCondition(), facts.layout, inside);
        int column = facts.layout.columnOf(leg.end());
        LongPredicate end = vertex -> {
            load(1);
            column(0, column, Vector.Type.VERTEX)[0] = vertex;
            return holds(condition);
        };
        return view ->
                new PathAutomaton.Leg(hops.stream().map(hop -> hop.apply(view)).toList(), leg.min(), leg.max(), end);
    }

    private Function<Transaction, Steps> compile(Repetition.Hop hop) {
        int[] types = facts.catalog.labels(Kind.EDGE, hop.types());
        int[] columns = facts.layout.columnsOf(List.of(hop.from(), hop.edge(), hop.to()));
        Evaluator condition = hop.condition().equals(Expression.TRUE)
                ? null
                : facts.compiler.expression(hop.condition(), facts.layout, inside);
        Steps.Test test = condition == null
                ? null
                : (vertex, forward, edges, neighbours, count, kept) -> {
                    load(count);
                    Arrays.fill(column(0, columns[forward ? 0 : 2], Vector.Type.VERTEX), 0, count, vertex);
                    System.arraycopy(edges, 0, column(1, columns[1], Vector.Type.EDGE), 0, count);
                    System.arraycopy(neighbours, 0, column(2, columns[forward ? 2 : 0], Vector.Type.VERTEX), 0, count);
                    return condition.select(batch, Batch.ALL_ROWS, count, kept);
                };
        return view -> new Steps(view, hop.side(), types, test, this::avoids, execution::checkInterrupt);
    }

    private boolean avoids(long edge) {
        for (long used : avoidedEdges) {
            if (used == edge) {
                return true;
            }
        }
        return false;
    }

    /** Turns to the present row. */
    void open() {
        row.reset(1);
        inputs.repeat(facts.row.batch(), facts.row.position(), row);
        int place = 0;
        for (long rest = avoided; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            avoidedEdges[place++] = facts.row.ref(Slots.first(rest));
        }
        bound();
        if (opened.isEmpty() || openedIn != execution.transactionNumber()) {
            openedIn = execution.transactionNumber();
            opened =
                    legs.stream().map(leg -> leg.apply(execution.transaction())).toList();
            automaton = null;
        }
    }

    /** Works out the lengths that the present row allows. */
    void bound() {
        double low = least;
        double high = most;
        for (int i = 0; i < bounds.size(); i++) {
            Repetition.Bound bound = repetition.bounds().get(i);
            double value =
                    bounds.get(i).get() instanceof Number number ? number.doubleValue() - bound.more() : Double.NaN;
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

    PathAutomaton automaton() {
        if (automaton == null) {
            automaton = new PathAutomaton(opened);
        }
        return automaton;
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
        load(1);
        column(0, link.from, Vector.Type.VERTEX)[0] = route.vertices()[0];
        column(1, link.to, Vector.Type.VERTEX)[0] = route.vertices()[route.edges().length];
        values[3].asObjects(1)[0] = route;
        batch.setColumn(link.slot, values[3]);
        return holds(pathCondition);
    }

    private void load(int count) {
        batch.reset(count);
        copies.repeat(row, 0, batch);
        execution.memory.startBatch(batch);
    }

    private long[] column(int vector, int column, Vector.Type type) {
        batch.setColumn(column, values[vector]);
        return values[vector].asLongs(type, batch.size);
    }

    private boolean holds(Evaluator condition) {
        return condition.evaluate(batch, Batch.ALL_ROWS, 1).isTrue(0);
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
        automaton = null;
        inside.forEach(Pipeline::close);
    }
}
