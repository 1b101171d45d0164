package dev.catena.internal.pattern.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Pattern;
import dev.catena.internal.pattern.Search;
import dev.catena.internal.pattern.Slot;
import dev.catena.internal.pattern.Slots;
import dev.catena.internal.step.SearchPool;
import dev.catena.internal.strategy.RandomGraph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.util.GremlinValueComparator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Planned and unplanned searches of random patterns, with every goal, find what trying everything finds. */
class PatternSearchTest {
    private static final int PATTERNS_PER_GRAPH = 80;

    @Test
    void thousandsOfPatternsAgree() {
        compare(Long.getLong("seed", 0), Integer.getInteger("graphs", 30));
    }

    @Test
    @Tag("soak")
    void manyMorePatternsAgree() {
        compare(1_000_000, 2_000);
    }

    /** A match as its consumer sees it, and what it would be sorted by. */
    private record Found(List<Object> ids, Object sortValue) {}

    private static void compare(long firstSeed, int graphs) {
        int answered = 0;
        for (long seed = firstSeed; seed < firstSeed + graphs; seed++) {
            Random random = new Random(new Random(seed).nextLong());
            try (RandomGraph graph = new RandomGraph(random.nextLong())) {
                for (int i = 0; i < PATTERNS_PER_GRAPH; i++) {
                    Pattern pattern = RandomPattern.of(random, graph);
                    List<Found> all = naive(graph, pattern);
                    answered += all.isEmpty() ? 0 : 1;
                    for (boolean planned : new boolean[] {true, false}) {
                        Search search = new SearchPool(pattern).take(graph.catena, planned);
                        // A search that was left half way starts cleanly over.
                        search.open("first input");
                        search.next();
                        search.startProfiling();
                        search.open("second input");
                        search.next();
                        search.open("third input");
                        Object actual = summary(pattern.goal(), found(search, pattern), true);
                        assertThat(actual)
                                .as("-Dseed=%d: %s for %s by %s", seed, pattern, pattern.goal(), search.report())
                                .isEqualTo(summary(pattern.goal(), all, false));
                        assertThat(new SearchPool(pattern)
                                        .take(graph.catena, planned)
                                        .report()
                                        .lines())
                                .isNotEmpty();
                    }
                }
            }
        }
        assertThat(answered).isGreaterThan(graphs * PATTERNS_PER_GRAPH / 4);
    }

    private static List<Found> naive(RandomGraph graph, Pattern pattern) {
        List<Found> all = new ArrayList<>();
        graph.tinker.vertices().forEachRemaining(first -> {
            Object[] start = new Object[pattern.slots().size()];
            start[0] = first;
            for (Object[] row : new NaiveMatcher(graph.tinker).complete(start, pattern.constraints())) {
                all.add(seen(
                        pattern,
                        slot -> (Element) row[slot],
                        slot -> ((List<?>) row[slot])
                                .stream().map(edge -> ((Element) edge).id()).toList()));
            }
        });
        return all;
    }

    private static List<Found> found(Search search, Pattern pattern) {
        List<Found> all = new ArrayList<>();
        while (search.next()) {
            Found found = pattern.goal() instanceof Goal.DistinctCount
                    ? new Found(List.of(), null)
                    : seen(pattern, search::element, slot -> RandomPattern.edgeIds(search, slot));
            all.addAll(Collections.nCopies((int) search.count(), found));
        }
        return all;
    }

    private static Found seen(Pattern pattern, IntFunction<Element> element, IntFunction<List<?>> path) {
        List<Object> ids = new ArrayList<>();
        for (long rest = pattern.goal().needs(); rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            int slot = Slots.first(rest);
            ids.add(
                    pattern.slots().get(slot).holds() == Slot.Holds.PATH
                            ? path.apply(slot)
                            : element.apply(slot).id());
        }
        return new Found(
                ids,
                pattern.goal() instanceof Goal.Top top
                        ? NaiveMatcher.valueOf(element.apply(top.slot()), top.key())
                        : null);
    }

    /** @param reduced whether the matches are already as distinct as the goal asks */
    private static Object summary(Goal goal, List<Found> matches, boolean reduced) {
        boolean distinct = goal instanceof Goal.Distinct || goal instanceof Goal.DistinctCount;
        List<Found> kept = distinct && !reduced ? matches.stream().distinct().toList() : matches;
        if (goal instanceof Goal.DistinctCount) {
            return kept.size();
        } else if (goal instanceof Goal.Top top) {
            Comparator<Found> byValue =
                    Comparator.comparing(Found::sortValue, Comparator.nullsLast(GremlinValueComparator.ORDERABILITY));
            return kept.stream()
                    .sorted((top.descending() ? byValue.reversed() : byValue).thenComparing(Found::toString))
                    .limit((Integer) top.limit().valueIn(null))
                    .map(found -> top.furtherKeys()
                            ? found
                            : found.sortValue instanceof Number number
                                    ? (Object) number.doubleValue()
                                    : found.sortValue)
                    .toList();
        }
        Map<Found, Long> bag = kept.stream().collect(Collectors.groupingBy(found -> found, Collectors.counting()));
        return bag;
    }
}
