package dev.catena.internal.pattern.search;

import static dev.catena.internal.strategy.RandomGraph.KEYS;
import static dev.catena.internal.strategy.RandomGraph.TYPES;
import static dev.catena.internal.strategy.RandomGraph.pick;

import dev.catena.internal.pattern.Comparison;
import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Dialect;
import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Match;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.pattern.Pattern;
import dev.catena.internal.pattern.PatternBuilder;
import dev.catena.internal.pattern.Repetition;
import dev.catena.internal.pattern.Slots;
import dev.catena.internal.strategy.RandomGraph;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.tinkerpop.gremlin.structure.Element;

/** A connected pattern in Cypher's dialect, whose first slot is a vertex and whose links each start at a known one. */
final class RandomPattern {
    private static final int MAX_HOPS = 3;

    private final Random random;
    private final RandomGraph graph;
    private final PatternBuilder builder = Pattern.builder(Dialect.CYPHER);
    private final List<Integer> vertices = new ArrayList<>();
    private final List<Integer> elements = new ArrayList<>();
    private long links;
    private long paths;
    private long pathStarts;
    private long comparable;
    private boolean picksOnePath;
    private int hops;

    private RandomPattern(Random random, RandomGraph graph) {
        this.random = random;
        this.graph = graph;
    }

    static Pattern of(Random random, RandomGraph graph) {
        return new RandomPattern(random, graph).build();
    }

    private record Parameter(Object value) implements Function<Match, Object> {
        @Override
        public Object apply(Match match) {
            return value;
        }
    }

    private record OtherValue(int slot, String key) implements Function<Match, Object> {
        @Override
        public Object apply(Match match) {
            return NaiveMatcher.valueOf(match.element(slot), key);
        }
    }

    static Object valueOf(Operand operand, IntFunction<Element> row) {
        if (operand instanceof Operand.Computed computed && computed.function() instanceof OtherValue other) {
            return NaiveMatcher.valueOf(row.apply(other.slot), other.key);
        }
        return operand.valueIn(null);
    }

    private Pattern build() {
        addVertex();
        for (int i = random.nextInt(4); i > 0 && hops < MAX_HOPS; i--) {
            addLink();
        }
        for (int i = random.nextInt(4); i > 0; i--) {
            addCondition(builder, pick(random, elements));
        }
        if (random.nextInt(5) == 0) {
            PatternBuilder inner = builder.inner();
            int far = random.nextBoolean() ? inner.vertex("far") : pick(random, vertices);
            inner.hop("inner", pick(random, vertices), pick(random, List.of(Side.values())), types(), far);
            addCondition(inner, far);
            builder.exists(inner, random.nextInt(3) == 0);
        }
        if (!picksOnePath && random.nextInt(4) > 0) {
            builder.add(new Constraint.DistinctEdges(links));
        }
        return builder.build(goal());
    }

    private int addVertex() {
        int vertex = builder.vertex("v" + vertices.size());
        vertices.add(vertex);
        elements.add(vertex);
        comparable |= Slots.of(vertex);
        return vertex;
    }

    private void addLink() {
        int from = pick(random, vertices);
        int to = random.nextInt(5) == 0 ? pick(random, vertices) : addVertex();
        Side side = pick(random, List.of(Side.values()));
        int link;
        if (random.nextInt(3) > 0) {
            hops++;
            link = builder.hop("e" + hops, from, side, types(), to);
            elements.add(link);
        } else {
            link = builder.path("p" + hops, from, side, types(), to, repetition());
            paths |= Slots.of(link);
            pathStarts |= Slots.of(from);
        }
        links |= Slots.of(link);
        comparable |= picksOnePath ? Slots.NONE : Slots.of(link);
    }

    private Repetition repetition() {
        int maxHops = random.nextInt(MAX_HOPS - hops + 1);
        hops += maxHops;
        Repetition repetition = Repetition.of(random.nextInt(Math.min(maxHops, 2) + 1), maxHops);
        if (random.nextInt(3) == 0) {
            repetition = repetition.selecting(pick(random, List.of(Repetition.Selection.values())));
            picksOnePath |= repetition.selection() == Repetition.Selection.ONE_SHORTEST;
        }
        if (random.nextInt(4) == 0) {
            repetition = repetition.eachStep(
                    Slots.NONE,
                    (match, from, edge, to) -> NaiveMatcher.passesStep(
                            id(match, Kind.VERTEX, from), id(match, Kind.EDGE, edge), id(match, Kind.VERTEX, to)));
        }
        int slot = builder.slotCount();
        return random.nextInt(5) > 0
                ? repetition
                : repetition.wholePath(new Constraint.Filter(
                        "sum", Slots.NONE, match -> NaiveMatcher.passesPath(edgeIds(match, slot))));
    }

    static List<Long> edgeIds(Match match, int path) {
        return Arrays.stream(match.pathEdges(path))
                .mapToObj(edge -> id(match, Kind.EDGE, edge))
                .toList();
    }

    private static long id(Match match, Kind kind, long ref) {
        return (Long) match.view().id(kind, ref);
    }

    private List<String> types() {
        return random.nextInt(4) == 0
                ? List.of()
                : random.nextInt(8) == 0 ? List.of("y", "z") : List.of(pick(random, TYPES));
    }

    private void addCondition(PatternBuilder target, int slot) {
        boolean isVertex = vertices.contains(slot) || !elements.contains(slot);
        String key = pick(random, KEYS);
        int other = pick(random, elements);
        Object value = random.nextInt(20) == 0 ? null : RandomGraph.valueOf(random, key);
        Operand operand = random.nextInt(5) == 0
                ? Operand.computed("other", Slots.of(other), new OtherValue(other, key))
                : Operand.computed(String.valueOf(value), Slots.NONE, new Parameter(value));
        switch (random.nextInt(10)) {
            case 0, 1, 2 -> target.labelled(slot, List.of(pick(random, isVertex ? List.of("A", "A", "B") : TYPES)));
            case 3 ->
                target.id(
                        slot,
                        Comparison.EQUAL,
                        Operand.of(isVertex ? graph.someVertexId(random) : graph.someEdgeId(random)),
                        Object::equals);
            case 4 -> target.add(new Constraint.Same(slot, other, random.nextInt(3) == 0));
            case 5 ->
                target.property(slot, key, Comparison.LESS, operand, (stored, bound) -> order(stored, bound) == -1);
            case 6 ->
                target.property(slot, key, Comparison.GREATER, operand, (stored, bound) -> order(stored, bound) == 1);
            default ->
                target.property(
                        slot,
                        key,
                        Comparison.EQUAL,
                        operand,
                        (stored, wanted) -> stored.equals(wanted) || order(stored, wanted) == 0);
        }
    }

    /** The sign of a comparison, or 2 if there is none. */
    private static int order(Object first, Object second) {
        if (first instanceof Number left
                && second instanceof Number right
                && !Double.isNaN(left.doubleValue() + right.doubleValue())) {
            return (int) Math.signum(left.doubleValue() - right.doubleValue());
        }
        return first instanceof String left && second instanceof String right
                ? Integer.signum(left.compareTo(right))
                : 2;
    }

    private Goal goal() {
        long needs = comparable & random.nextLong() & (random.nextBoolean() ? random.nextLong() : -1);
        needs |= (needs & paths) == Slots.NONE ? Slots.NONE : pathStarts;
        int sorted = pick(random, elements);
        return switch (random.nextInt(8)) {
            case 0 -> new Goal.Rows(comparable);
            case 1 -> new Goal.Bulked(needs);
            case 2 -> new Goal.Counts(needs);
            case 3 -> new Goal.Counts(Slots.NONE);
            case 4 -> new Goal.Distinct(needs);
            case 5 -> new Goal.DistinctCount(Slots.of(pick(random, vertices)));
            default ->
                new Goal.Top(
                        Slots.of(sorted),
                        sorted,
                        "w",
                        random.nextBoolean(),
                        Operand.of(random.nextInt(5)),
                        random.nextBoolean());
        };
    }
}
