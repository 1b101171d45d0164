package dev.catena.cypher.fuzz;

import static dev.catena.cypher.fuzz.ModelGraph.pick;

import dev.catena.cypher.fuzz.ModelGraph.Node;
import dev.catena.cypher.fuzz.ModelGraph.Relationship;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random pattern as a query, and its answer by a search that tries everything and shares no code with the engine. */
final class NaivePattern {
    private record Hop(int from, int to, boolean directed, String type, Integer x, int min, int max) {
        String text(String end) {
            return "(n%d)-[%s%s%s]-%s(%s)"
                    .formatted(
                            from,
                            type.isEmpty() ? "" : ":" + type,
                            min == 1 && max == 1 ? "" : "*" + min + ".." + max,
                            x == null ? "" : " {x: " + x + "}",
                            directed ? ">" : "",
                            end);
        }
    }

    private enum Goal {
        ROWS,
        COUNT,
        DISTINCT,
        GROUPS,
        TOP
    }

    private final ModelGraph graph;
    private final Random random;
    private final List<String> labels = new ArrayList<>();
    private final List<Integer> least = new ArrayList<>();
    private final List<Hop> hops = new ArrayList<>();
    private final boolean shortest;
    private final Hop tested;
    private final boolean negated;
    private final Goal goal;
    private final int kept;

    NaivePattern(Random random, ModelGraph graph) {
        this.random = random;
        this.graph = graph;
        shortest = random.nextInt(6) == 0;
        addNode();
        if (shortest) {
            hops.add(hop(0, addNode(), 1, 3));
        }
        for (int left = shortest ? 0 : 1 + random.nextInt(4); left > 0; left--) {
            int known = random.nextInt(labels.size());
            int other = random.nextInt(4) == 0 ? random.nextInt(labels.size()) : addNode();
            int max = left > 1 && random.nextInt(3) == 0 ? 2 : 1;
            int min = max == 1 && random.nextInt(8) > 0 ? 1 : random.nextInt(max + 1);
            left -= max - 1;
            hops.add(random.nextBoolean() ? hop(known, other, min, max) : hop(other, known, min, max));
        }
        int size = labels.size();
        tested = random.nextInt(3) == 0
                ? hop(random.nextInt(size), random.nextInt(size + 1), 1, 1 + random.nextInt(2))
                : null;
        negated = random.nextBoolean();
        goal = pick(random, List.of(Goal.values()));
        kept = random.nextInt(size);
    }

    private int addNode() {
        labels.add(pick(random, List.of("", "", "", ":A", ":A", ":B")));
        least.add(random.nextInt(4) == 0 ? Integer.valueOf(random.nextInt(5)) : null);
        return labels.size() - 1;
    }

    private Hop hop(int from, int to, int min, int max) {
        Integer x = !shortest && random.nextInt(10) == 0 ? Integer.valueOf(random.nextInt(5)) : null;
        return new Hop(from, to, random.nextInt(3) > 0, pick(random, List.of("", "", "T", "T", "U")), x, min, max);
    }

    String query() {
        List<String> conditions = new ArrayList<>(List.of(shortest ? "n0 <> n1" : "true"));
        for (int i = 0; i < labels.size(); i++) {
            if (!labels.get(i).isEmpty()) {
                conditions.add("n" + i + labels.get(i));
            }
            if (least.get(i) != null) {
                conditions.add("n" + i + ".x >= " + least.get(i));
            }
        }
        if (tested != null) {
            conditions.add((negated ? "NOT " : "") + "EXISTS { " + tested.text("n" + tested.to) + " }");
        }
        String pattern = hops.stream().map(hop -> hop.text("n" + hop.to)).collect(Collectors.joining(", "));
        String where = " WHERE " + String.join(" AND ", conditions);
        String one = "n" + kept + ".uid";
        return (shortest
                        ? "MATCH (n0), (n1)" + where + " MATCH allShortestPaths(" + pattern + ")"
                        : "MATCH " + pattern + where)
                + " RETURN "
                + switch (goal) {
                    case ROWS ->
                        IntStream.range(0, labels.size())
                                .mapToObj(i -> "n" + i + ".uid")
                                .collect(Collectors.joining(", "));
                    case COUNT -> "count(*)";
                    case DISTINCT -> "DISTINCT " + one;
                    case GROUPS -> one + ", count(*)";
                    case TOP -> one + " ORDER BY " + one + " DESC LIMIT 7";
                };
    }

    List<? extends List<?>> answer() {
        List<List<Integer>> rows = new ArrayList<>();
        Map<List<Integer>, List<Integer>> lengths = new HashMap<>();
        search(0, new Integer[labels.size() + 1], new ArrayList<>(), rows, lengths);
        if (shortest) {
            rows.clear();
            lengths.forEach((ends, found) -> {
                int best = found.stream().min(Comparator.naturalOrder()).orElseThrow();
                found.stream()
                        .filter(length -> length == best && !ends.get(0).equals(ends.get(1)))
                        .forEach(length -> rows.add(ends));
            });
        }
        List<Integer> column = rows.stream().map(row -> row.get(kept)).toList();
        return switch (goal) {
            case ROWS -> rows;
            case COUNT -> List.of(List.of(rows.size()));
            case DISTINCT -> column.stream().distinct().map(List::of).toList();
            case GROUPS ->
                column.stream().collect(Collectors.groupingBy(uid -> uid, Collectors.counting())).entrySet().stream()
                        .map(group -> List.of(group.getKey(), group.getValue()))
                        .toList();
            case TOP ->
                column.stream()
                        .sorted(Comparator.reverseOrder())
                        .limit(7)
                        .map(List::of)
                        .toList();
        };
    }

    private void search(
            int next,
            Integer[] bound,
            List<Relationship> used,
            List<List<Integer>> rows,
            Map<List<Integer>, List<Integer>> lengths) {
        if (next == hops.size()) {
            List<Integer> row =
                    IntStream.range(0, labels.size()).mapToObj(i -> bound[i]).toList();
            if (tested == null || exists(bound) != negated) {
                rows.add(row);
                lengths.computeIfAbsent(row, absent -> new ArrayList<>()).add(used.size());
            }
            return;
        }
        Hop hop = hops.get(next);
        for (Node start : bound[hop.from] == null ? graph.nodes : List.of(graph.node(bound[hop.from]))) {
            if (fits(hop.from, start)) {
                walk(hop, start.uid(), 0, used, end -> {
                    Integer[] more = bound.clone();
                    more[hop.from] = start.uid();
                    if (more[hop.to] == null ? fits(hop.to, graph.node(end)) : more[hop.to].equals(end)) {
                        more[hop.to] = end;
                        search(next + 1, more, used, rows, lengths);
                    }
                });
            }
        }
    }

    private boolean fits(int slot, Node node) {
        return node.labels().contains(labels.get(slot))
                && (least.get(slot) == null || (node.x() != null && node.x() >= least.get(slot)));
    }

    private boolean exists(Integer[] bound) {
        List<Integer> ends = new ArrayList<>();
        walk(tested, bound[tested.from], 0, new ArrayList<>(), ends::add);
        return bound[tested.to] == null ? !ends.isEmpty() : ends.contains(bound[tested.to]);
    }

    private void walk(Hop hop, int at, int length, List<Relationship> used, Consumer<Integer> arrive) {
        if (length >= hop.min) {
            arrive.accept(at);
        }
        for (Relationship next : length < hop.max ? graph.relationships : List.<Relationship>of()) {
            if ((next.from() == at || (!hop.directed && next.to() == at))
                    && (hop.type.isEmpty() || hop.type.equals(next.type()))
                    && (hop.x == null || hop.x.equals(next.x()))
                    && !used.contains(next)) {
                used.add(next);
                walk(hop, next.from() == at ? next.to() : next.from(), length + 1, used, arrive);
                used.remove(used.size() - 1);
            }
        }
    }
}
