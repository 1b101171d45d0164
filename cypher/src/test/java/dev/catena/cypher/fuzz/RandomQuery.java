package dev.catena.cypher.fuzz;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a read query of several clauses whose answer Cypher defines, but for which of two equal numbers stands for both.
 * A variable's first letter says what it holds: a node, a relationship, an integer, or any value. Each may be null.
 */
final class RandomQuery {
    static final List<String> MIXED = List.of(
            "0",
            "1",
            "1",
            "2",
            "2.0",
            "2.5",
            "NaN",
            "'1'",
            "null",
            "true",
            "[1, 2]",
            "[1.0, 2.0]",
            "9007199254740993",
            "9007199254740992.0");
    static final List<String> TEXTS = List.of("'a'", "'ab'", "'b'", "''", "null");
    private static final List<String> COMPARISONS = List.of(" = ", " = ", " <> ", " < ", " <= ", " > ", " >= ");

    private final Random random;
    private List<String> scope = new ArrayList<>();
    private int hopsLeft;
    private int names;

    /** @param hops how often the rows may multiply */
    RandomQuery(Random random, int hops) {
        this.random = random;
        this.hopsLeft = hops;
    }

    /** The order of its rows is defined if it ends in {@code // sorted}. */
    String make() {
        StringBuilder query = new StringBuilder(start());
        for (int i = random.nextInt(5); i > 0; i--) {
            query.append(' ').append(clause(2));
        }
        query.append(" RETURN ").append(random.nextInt(3) == 0 ? aggregation() : projection());
        return random.nextInt(3) == 0 ? query + sort() + " // sorted" : query.toString();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String pick(List<String> choices) {
        return ModelGraph.pick(random, choices);
    }

    private boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    private String define(char kind) {
        String name = "" + kind + names++;
        scope.add(name);
        return name;
    }

    private List<String> known(String kinds) {
        return scope.stream().filter(name -> kinds.indexOf(name.charAt(0)) >= 0).toList();
    }

    private String start() {
        if (oneIn(8)) {
            return "UNWIND [0, 1, 1, 3, null] AS " + define('i') + " MATCH (" + define('n') + labels() + " {x: i0})";
        }
        String first = "(" + define('n') + labels() + ")";
        return "MATCH " + first + (oneIn(4) ? "" : chain()) + where(2);
    }

    private String labels() {
        return pick("", "", "", "", ":A", ":A", ":A", ":B", ":A:B", ":A|C", ":!A");
    }

    private String node() {
        if (oneIn(6) && !known("n").isEmpty()) {
            return "(" + pick(known("n")) + ")";
        }
        return "(" + (oneIn(4) ? "" : define('n')) + labels() + (oneIn(10) ? " {x: " + random.nextInt(5) + "}" : "")
                + ")";
    }

    private String arrow(String inside) {
        return pick("-[%s]->", "-[%s]->", "<-[%s]-", "-[%s]-").formatted(inside);
    }

    private String types() {
        return pick("", "", ":T", ":T", ":U", ":T|U");
    }

    private String chain() {
        StringBuilder chain = new StringBuilder();
        do {
            if (hopsLeft >= 2 && oneIn(6)) {
                hopsLeft--;
                chain.append(
                        oneIn(4)
                                ? arrow(types()) + pick("{1,2}", "{0,2}")
                                : arrow(types() + pick("*0..1", "*1..2", "*2", "*0..2")));
            } else {
                chain.append(arrow((oneIn(3) ? define('r') : "") + types()));
            }
            chain.append(node());
        } while (--hopsLeft > 0 && oneIn(2));
        return chain.toString();
    }

    private String pattern() {
        String from = "(" + pick(known("n")) + (oneIn(5) ? labels() : "") + ")";
        if (oneIn(4)) {
            hopsLeft--;
            return node() + arrow(types()) + from;
        }
        return from + chain();
    }

    private String where(int depth) {
        return oneIn(2) ? "" : " WHERE " + test(depth);
    }

    private <T> T nested(Supplier<T> part) {
        List<String> outer = new ArrayList<>(scope);
        int hops = hopsLeft;
        T text = part.get();
        scope = outer;
        hopsLeft = hops;
        return text;
    }

    private boolean mayHop() {
        return hopsLeft > 0 && !known("n").isEmpty();
    }

    private String integer(int depth) {
        if (depth > 0 && mayHop() && oneIn(5)) {
            return nested(() -> oneIn(4)
                    ? "size([(" + pick(known("n")) + ")" + arrow(types()) + "(" + define('n') + ")" + where(0)
                            + " | 1])"
                    : "COUNT { " + subquery(depth - 1) + " }");
        } else if (depth > 0 && mayHop() && oneIn(15)) {
            return nested(() -> {
                String body = "MATCH " + pattern() + where(0) + " WITH *" + sort();
                return digest("COLLECT { " + body + " RETURN " + integer(0) + " }");
            });
        } else if (depth > 0 && oneIn(15)) {
            return "CASE WHEN " + test(depth - 1) + " THEN " + integer(0) + " END";
        } else if (!known("i").isEmpty() && oneIn(2)) {
            return pick(known("i"));
        } else if (known("nr").isEmpty()) {
            return "" + random.nextInt(5);
        }
        return pick("%s.x", "%s.x", "%s.x", "%s.uid", "(%s.uid %% 3)", "coalesce(%s.x, 1)")
                .formatted(pick(known("nr")));
    }

    private String value(int depth) {
        if (!known("v").isEmpty() && oneIn(2)) {
            return pick(known("v"));
        }
        return known("nr").isEmpty() || oneIn(2) ? integer(depth) : pick(known("nr")) + pick(".n", ".n", ".s");
    }

    private String subquery(int depth) {
        if (oneIn(2)) {
            return pattern() + where(depth);
        }
        String body = pick("MATCH ", "MATCH ", "OPTIONAL MATCH ") + pattern() + where(depth);
        return body + " RETURN " + (oneIn(3) ? aggregation() : projection()) + (oneIn(3) ? sort() : "");
    }

    private String test(int depth) {
        List<String> elements = known("nr");
        return switch (random.nextInt(depth > 0 ? 16 : 9)) {
            case 0, 1 -> integer(depth) + pick(COMPARISONS) + random.nextInt(5);
            case 2 -> value(0) + pick(COMPARISONS) + value(0);
            case 3 -> value(0) + pick(COMPARISONS) + pick(MIXED);
            case 4 -> value(0) + pick(" IS NULL", " IS NOT NULL", " IS NOT NULL");
            case 5 -> value(0) + " IN [" + pick(MIXED) + ", " + pick(MIXED) + ", 1, 3]";
            case 6 ->
                elements.isEmpty()
                        ? "true"
                        : pick(elements) + pick(" IS NULL", " IS NOT NULL", " <> " + pick(elements));
            case 7 -> known("n").isEmpty() ? "true" : pick(known("n")) + pick(":A", ":B", ":A|C");
            case 8 -> elements.isEmpty() ? "true" : seekable(pick(elements));
            case 9 -> "(" + test(depth - 1) + " AND " + test(depth - 1) + ")";
            case 10, 11 -> "(" + test(depth - 1) + pick(" OR ", " OR ", " XOR ") + test(depth - 1) + ")";
            case 12 -> "(NOT " + test(depth - 1) + ")";
            default ->
                mayHop() ? nested(() -> pick("(", "(NOT ") + "EXISTS { " + subquery(depth - 1) + " })") : test(0);
        };
    }

    /** A disjunction that indexes might answer. */
    private String seekable(String element) {
        return Stream.generate(() -> element
                        + pick(
                                ".x = 1",
                                ".x > 2",
                                ".x = " + integer(0),
                                ".n = " + pick(MIXED),
                                ".n <= 2",
                                ".s STARTS WITH 'a'",
                                ".s = " + pick(TEXTS),
                                ".uid < 4"))
                .limit(2 + random.nextInt(2))
                .collect(Collectors.joining(" OR ", "(", ")"));
    }

    private String clause(int depth) {
        int dice = random.nextInt(20);
        if (dice < 5 && mayHop()) {
            return (dice < 2 ? "MATCH " : "OPTIONAL MATCH ") + pattern() + where(depth);
        } else if (dice < 7 && hopsLeft >= 2) {
            return valueJoin();
        } else if (dice < 9 && depth > 0 && mayHop()) {
            return call(depth - 1);
        } else if (dice == 9 && known("n").size() > 1 && hopsLeft > 0) {
            return shortest();
        } else if (dice == 10) {
            return "UNWIND [" + integer(0) + ", " + integer(0) + "] AS " + define('i');
        } else if (dice == 11) {
            return regroup();
        } else if (dice == 12 || dice == 13) {
            return orderedList();
        } else if (dice == 14 && mayHop()) {
            return namedPath();
        } else if (dice == 15 && mayHop() && !known("r").isEmpty()) {
            return pick("MATCH ", "OPTIONAL MATCH ") + node() + arrow(pick(known("r"))) + node();
        }
        String items = oneIn(2) ? aggregation() : projection();
        return "WITH " + items + (oneIn(3) ? sort() : "") + (oneIn(2) ? "" : where(depth));
    }

    private String valueJoin() {
        hopsLeft -= 2;
        String known = value(0);
        String node = define('n');
        return pick("MATCH (", "OPTIONAL MATCH (") + node + labels() + ") WHERE " + node
                + pick(".x", ".n", ".uid", ".s", ".x + 1") + " = " + known + (oneIn(2) ? " AND " + test(0) : "");
    }

    private String shortest() {
        hopsLeft--;
        String from = known("n").get(0);
        String to = known("n").get(known("n").size() - 1);
        String path = "p" + names++;
        String pattern = "(" + from + ")" + arrow(types() + pick("*..3", "*0..4")) + "(" + to + ")";
        String kept = String.join(", ", scope);
        return "WITH * WHERE " + from + " <> " + to + pick(" MATCH ", " OPTIONAL MATCH ") + path + " = "
                + pick("shortestPath(%s)", "allShortestPaths(%s)", "ALL SHORTEST %s", "ANY SHORTEST %s")
                        .formatted(pattern)
                + " WITH " + kept + ", length(" + path + ") AS " + define('i');
    }

    private String namedPath() {
        hopsLeft -= 2;
        String kept = String.join(", ", scope);
        String from = "(" + pick(known("n")) + ")";
        String path = "p" + names++;
        String middle = oneIn(3)
                ? " ((%1$sa)%2$s(%1$sb) WHERE %1$sa.x%3$s%1$sb.x){1,2} "
                        .formatted(path, arrow(types()), pick(COMPARISONS))
                : arrow(types() + pick("*0..2", "*1..2"));
        String condition = pick(
                "true",
                "all(e IN relationships(%s) WHERE e.x > 0)",
                "none(e IN nodes(%s) WHERE e.x = 1)",
                "any(e IN nodes(%s) WHERE e:B)",
                "length(%s) = 2");
        String end = define('n');
        return pick("MATCH ", "OPTIONAL MATCH ") + path + " = " + from + middle + "(" + end + labels() + ") WHERE "
                + condition.formatted(path) + " WITH " + kept + ", " + end + ", "
                + pick("length(%s)", "1", "relationships(%s)[0].uid", "nodes(%s)[1].x")
                        .formatted(path) + " AS " + define('i');
    }

    /** A number that shows whether the order of a sort reached a list. */
    private String orderedList() {
        String sorted = "WITH *" + sort();
        if (oneIn(3)) {
            sorted += oneIn(2) ? " WITH * WHERE " + test(1) : " WITH " + projection();
        }
        String list = "collect(" + pick("", "", "DISTINCT ") + integer(1) + ")";
        scope.removeIf(name -> !oneIn(3));
        String keys = scope.stream().map(name -> name + ", ").collect(Collectors.joining());
        return sorted + " WITH " + keys + digest(list) + " AS " + define('i');
    }

    private static String digest(String list) {
        return "reduce(sum = 0, e IN " + list + " | (31 * sum + coalesce(e, 7) + 1) % 1009)";
    }

    /** Through a list and back. */
    private String regroup() {
        String member = pick(scope);
        scope.remove(member);
        scope.removeIf(name -> oneIn(2));
        String list = "l" + names++;
        String keys = scope.stream().map(name -> name + ", ").collect(Collectors.joining());
        return "WITH " + keys + "collect(" + pick("", "DISTINCT ") + member + ") AS " + list + " UNWIND " + list
                + " AS " + define(member.charAt(0));
    }

    private String call(int depth) {
        String imports = String.join(", ", scope);
        String kind = pick("n", "i", "i");
        String result = kind + names++;
        String body = nested(() -> branch(result, depth));
        if (oneIn(3)) {
            body += pick(" UNION ", " UNION ALL ") + nested(() -> branch(result, depth));
        }
        hopsLeft--;
        scope.add(result);
        return pick("CALL (", "CALL (", "OPTIONAL CALL (") + imports + ") { " + body + " }";
    }

    private String branch(String result, int depth) {
        String match = pick("MATCH ", "MATCH ", "OPTIONAL MATCH ") + pattern() + where(depth);
        boolean isNode = result.startsWith("n");
        String item = isNode ? known("n").get(known("n").size() - 1) : oneIn(2) ? integerAggregate() : integer(depth);
        scope = new ArrayList<>(List.of(result));
        return match + " RETURN " + pick("", "", "DISTINCT ") + item + " AS " + result + (oneIn(3) ? sort() : "");
    }

    /** Some variables as they are, and some new values. The result is the next scope. */
    private List<String> keys(List<String> next, int dropOneIn) {
        List<String> items = new ArrayList<>();
        scope.stream().filter(name -> !oneIn(dropOneIn)).forEach(items::add);
        next.addAll(items);
        for (int i = random.nextInt(3); i > 0; i--) {
            boolean whole = oneIn(2);
            String name = (whole ? "i" : "v") + names++;
            items.add((whole ? integer(1) : oneIn(6) ? test(1) : value(1)) + " AS " + name);
            next.add(name);
        }
        return items;
    }

    private String projection() {
        List<String> next = new ArrayList<>();
        List<String> items = keys(next, 3);
        if (items.isEmpty()) {
            items.add(pick(scope));
            next.addAll(items);
        }
        scope = next;
        return pick("", "DISTINCT ") + String.join(", ", items);
    }

    private String aggregation() {
        List<String> next = new ArrayList<>();
        List<String> items = oneIn(4) ? new ArrayList<>() : keys(next, 1 + random.nextInt(2));
        for (int i = 1 + random.nextInt(2); i > 0; i--) {
            boolean whole = !oneIn(5);
            String name = (whole ? "i" : "v") + names++;
            String call = whole
                    ? integerAggregate()
                    : oneIn(3) ? "round(avg(" + integer(0) + ") + 0.00001, 3)" : pick("min(", "max(") + value(0) + ")";
            items.add(call + " AS " + name);
            next.add(name);
        }
        scope = next;
        return String.join(", ", items);
    }

    private String integerAggregate() {
        String distinct = pick("", "", "DISTINCT ");
        return switch (random.nextInt(9)) {
            case 0, 1 -> "count(*)";
            case 2, 3 -> "count(" + distinct + pick(scope) + ")";
            case 4 -> pick("count(%s)", "size(collect(%s))").formatted(distinct + value(0));
            case 5 -> pick("min(", "max(") + integer(0) + ")";
            case 6 ->
                pick("percentileDisc(%s, 0.5)", "toInteger(stDev(%s) + 0.00001)")
                        .formatted(distinct + integer(0));
            default -> "sum(" + distinct + integer(0) + ")";
        };
    }

    /** By all that is in scope, so that only rows that are alike tie. */
    private String sort() {
        List<String> keys = new ArrayList<>(known("iv"));
        known("nr").forEach(name -> keys.add(name + ".uid"));
        Collections.shuffle(keys, random);
        if (!known("nr").isEmpty() && oneIn(2)) {
            keys.add(0, pick(known("nr")) + pick(".x", ".n", ".s"));
        }
        return keys.stream().map(key -> key + pick("", " DESC")).collect(Collectors.joining(", ", " ORDER BY ", ""))
                + pick("", "", " SKIP 2")
                + pick("", " LIMIT 1", " LIMIT 5", " LIMIT 40");
    }
}
