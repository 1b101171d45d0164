package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.EngineModes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random path patterns on small graphs give what a search of every trail does, whichever paths are selected or read. */
class PathSelectionTest {
    private static final int VERTICES = 6;

    private record Edge(int id, int source, int target, String type, int weight) {}

    /** @param lighter what each weight must be below */
    private record Hop(int direction, String type, int lighter) {
        String text(String name) {
            return (direction < 0 ? "<-[" : "-[")
                    + name
                    + (type.isEmpty() ? "" : ":" + type)
                    + (lighter < 3 ? " WHERE " + name + ".w < " + lighter : "")
                    + (direction > 0 ? "]->" : "]-");
        }
    }

    /** @param avoided the vertex that it may not end at */
    private record Leg(List<Hop> hops, int min, int max, int avoided) {}

    private record Match(int from, int to, List<Integer> edges) {}

    @Test
    void selectionsAgreeWithEveryTrail() {
        long first = Long.getLong("seed", 0);
        int withPaths = 0;
        int graphs = Integer.getInteger("graphs", 60);
        for (long seed = first; seed < first + graphs; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            try (TestGraph db = new TestGraph(EngineModes.settings(EngineModes.forSeed(seed)))) {
                List<Edge> edges = load(db, random);
                for (int pattern = 0; pattern < 6; pattern++) {
                    withPaths += compare(db, edges, random, "-Dseed=" + seed + " ") ? 1 : 0;
                }
            }
        }
        assertThat(withPaths).isGreaterThan(2 * graphs);
    }

    private static List<Edge> load(TestGraph db, Random random) {
        db.load("CREATE INDEX FOR (n:N) ON (n.k); UNWIND range(0, " + (VERTICES - 1) + ") AS k CREATE (:N {k: k})");
        List<Edge> edges = new ArrayList<>();
        for (int id = 5 + random.nextInt(5); id > 0; id--) {
            Edge edge = new Edge(
                    id,
                    random.nextInt(VERTICES),
                    random.nextInt(VERTICES),
                    random.nextInt(3) == 0 ? "B" : "A",
                    random.nextInt(3));
            db.load("MATCH (a {k: %d}), (b {k: %d}) CREATE (a)-[:%s {id: %d, w: %d}]->(b)"
                    .formatted(edge.source, edge.target, edge.type, id, edge.weight));
            edges.add(edge);
        }
        return edges;
    }

    private static Leg leg(Random random) {
        List<Hop> hops = Stream.generate(() -> new Hop(
                        random.nextInt(3) - 1, List.of("", "", "A", "B").get(random.nextInt(4)), 2 + random.nextInt(4)))
                .limit(random.nextInt(4) == 0 ? 2 : 1)
                .toList();
        int min = random.nextInt(4);
        int max = random.nextBoolean() ? 100 : Math.max(1, min + random.nextInt(3));
        return new Leg(hops, min, max, random.nextInt(2 * VERTICES));
    }

    private static String text(List<Leg> legs, String from, String to) {
        StringBuilder text = new StringBuilder("(a:N" + from + ")");
        for (int number = 0; number < legs.size(); number++) {
            Leg leg = legs.get(number);
            boolean fixed = leg.min == 1 && leg.max == 1 && leg.hops.size() == 1;
            text.append(fixed ? "" : "(()");
            for (int hop = 0; hop < leg.hops.size(); hop++) {
                text.append(leg.hops.get(hop).text("r" + number + hop)).append(fixed ? "" : "()");
            }
            text.append(fixed ? "" : "){" + leg.min + "," + (leg.max == 100 ? "" : leg.max) + "}");
            String name = number == legs.size() - 1 ? "b" : "m" + number;
            text.append(
                    "(" + name + (name.equals("b") ? ":N" + to : "") + " WHERE " + name + ".k <> " + leg.avoided + ")");
        }
        return text.toString();
    }

    private static boolean compare(TestGraph db, List<Edge> edges, Random random, String seed) {
        List<Leg> legs = Stream.generate(() -> leg(random))
                .limit(1 + random.nextInt(5) / 2)
                .toList();
        int from = random.nextInt(2 * VERTICES);
        int to = random.nextInt(2 * VERTICES);
        List<Match> all = new ArrayList<>();
        for (int start = 0; start < VERTICES; start++) {
            walk(edges, legs, 0, new Match(start, start, List.of()), all);
        }
        all.removeIf(match -> (from < VERTICES && match.from != from) || (to < VERTICES && match.to != to));
        String pattern =
                text(legs, from < VERTICES ? " {k: " + from + "}" : "", to < VERTICES ? " {k: " + to + "}" : "");
        BiConsumer<String, Stream<?>> expect = (query, rows) -> assertThat(
                        Stream.of(db.text(query.formatted(pattern)).split("; "))
                                .filter(row -> !row.isEmpty())
                                .sorted()
                                .toList())
                .as(seed + query.formatted(pattern))
                .isEqualTo(rows.map(String::valueOf).sorted().toList());
        Collection<List<Match>> byEnds = all.stream()
                .sorted(Comparator.comparingInt(match -> match.edges.size()))
                .collect(Collectors.groupingBy(match -> match.from * VERTICES + match.to))
                .values();
        Function<Match, String> ends = match -> match.from + " | " + match.to;
        Function<Match, String> whole = match -> ends.apply(match) + " | " + match.edges;
        Function<Match, String> length = match -> ends.apply(match) + " | " + match.edges.size();
        int k = 1 + random.nextInt(3);
        String paths = " RETURN a.k, b.k, [r IN relationships(p) | r.id]";
        expect.accept("MATCH p = %s" + paths, all.stream().map(whole));
        expect.accept("MATCH %s RETURN count(*)", Stream.of(all.size()));
        expect.accept(
                "MATCH %s RETURN DISTINCT a.k, b.k", all.stream().map(ends).distinct());
        expect.accept(
                "MATCH p = %s RETURN a.k, b.k, min(length(p))", byEnds.stream().map(each -> length.apply(each.get(0))));
        expect.accept(
                "MATCH p = %s RETURN length(p) AS n ORDER BY n LIMIT " + k,
                all.stream().map(match -> match.edges.size()).sorted().limit(k));
        expect.accept(
                "MATCH p = %s WHERE length(p) > " + k + " AND length(p) < 4.5 RETURN DISTINCT a.k, b.k",
                all.stream()
                        .filter(match -> match.edges.size() > k && match.edges.size() < 5)
                        .map(ends)
                        .distinct());
        expect.accept(
                "MATCH p = SHORTEST " + k + " %s RETURN a.k, b.k, length(p)",
                byEnds.stream().flatMap(each -> each.stream().limit(k)).map(length));
        expect.accept(
                "MATCH p = SHORTEST " + k + " GROUPS %s" + paths,
                byEnds.stream().flatMap(each -> groups(each, k)).map(whole));
        expect.accept(
                "MATCH p = ANY " + k + " %s RETURN a.k, b.k",
                byEnds.stream().flatMap(each -> each.stream().limit(k)).map(ends));
        return !all.isEmpty();
    }

    private static Stream<Match> groups(List<Match> sorted, int count) {
        List<Integer> lengths = sorted.stream()
                .map(match -> match.edges.size())
                .distinct()
                .limit(count)
                .toList();
        return sorted.stream().filter(match -> lengths.contains(match.edges.size()));
    }

    /** @param hops how many the first of the legs has made */
    private static void walk(List<Edge> edges, List<Leg> legs, int hops, Match sofar, List<Match> into) {
        if (legs.isEmpty()) {
            into.add(sofar);
            return;
        }
        Leg leg = legs.get(0);
        int rounds = hops / leg.hops.size();
        if (hops % leg.hops.size() == 0 && rounds >= leg.min && sofar.to != leg.avoided) {
            walk(edges, legs.subList(1, legs.size()), 0, sofar, into);
        }
        Hop hop = leg.hops.get(hops % leg.hops.size());
        for (Edge edge : edges) {
            boolean forward = hop.direction >= 0 && edge.source == sofar.to;
            if (rounds < leg.max
                    && (forward || (hop.direction <= 0 && edge.target == sofar.to))
                    && edge.type.startsWith(hop.type)
                    && edge.weight < hop.lighter
                    && !sofar.edges.contains(edge.id)) {
                List<Integer> longer =
                        Stream.concat(sofar.edges.stream(), Stream.of(edge.id)).toList();
                walk(edges, legs, hops + 1, new Match(sofar.from, forward ? edge.target : edge.source, longer), into);
            }
        }
    }
}
