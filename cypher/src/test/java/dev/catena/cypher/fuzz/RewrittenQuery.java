package dev.catena.cypher.fuzz;

import java.util.Random;

/** Makes a query of a form that some rule or access is for, over the untidy values of a {@link ModelGraph}. */
final class RewrittenQuery {
    private final Random random;

    RewrittenQuery(Random random) {
        this.random = random;
    }

    String make() {
        return switch (random.nextInt(10)) {
            case 0, 1 -> nodes() + " WHERE " + condition(2, "a", "a") + " RETURN a";
            case 2 -> hop() + " WHERE " + condition(2, "a", pick("b", "r")) + " RETURN a, r, b";
            case 3, 4 -> first();
            case 5 -> extreme();
            case 6 -> byLabels();
            case 7 -> optionals();
            case 8 -> slices();
            default -> paths();
        };
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String label() {
        return pick("", ":A", ":A", ":A", ":B", ":A:B");
    }

    private String key() {
        return pick(".x", ".x", ".n", ".n", ".s");
    }

    private String value() {
        return ModelGraph.pick(random, random.nextInt(4) == 0 ? RandomQuery.TEXTS : RandomQuery.MIXED);
    }

    private String nodes() {
        return "MATCH (a" + label() + ")";
    }

    private String arrow(String inside) {
        return pick("-[%s]->", "<-[%s]-", "-[%s]-").formatted(inside);
    }

    private String hop() {
        String start = pick("", "", " {uid: 0}", " {uid: 1}");
        return "MATCH (a" + label() + start + ")" + arrow("r" + pick("", ":T", ":T", ":U")) + "(b" + label() + ")";
    }

    private String condition(int depth, String one, String other) {
        String property = pick(one, other) + key();
        String order = pick(" < ", " <= ", " > ", " >= ");
        return switch (random.nextInt(depth > 0 ? 16 : 10)) {
            case 0, 1 -> property + pick(" = ", " = ", " <> ") + value();
            case 2, 3 -> property + order + value();
            case 4 -> property + pick(" IS NULL", " IS NOT NULL");
            case 5 -> value() + pick(" IS NULL", " = 1", " IN [" + property + ", " + one + ".x]");
            case 6 ->
                pick("any", "all", "none") + "(e IN [" + value() + ", " + value() + "] WHERE " + property
                        + pick(" = ", " <> ", order) + "e)";
            case 7 -> pick("%s = coalesce(%s, %1$s)", "coalesce(%s, 1) = %s").formatted(property, value());
            case 8 -> one + ".s =~ " + pick("'a.*'", "'ab?'", "'a|b'", "''", "null", "'(?i)A'");
            case 9 -> pick("any", "all", "none") + "(e IN [(" + one + ")-->(z) | z.n] WHERE e" + order + "2)";
            case 10 ->
                "CASE WHEN %s THEN %s ELSE %s END"
                        .formatted(
                                condition(0, one, other),
                                condition(0, one, other),
                                pick("false", "null", condition(0, one, other)));
            case 11, 12 -> "(NOT " + condition(depth - 1, one, other) + ")";
            default ->
                "(" + condition(depth - 1, one, other) + pick(" OR ", " OR ", " AND ")
                        + condition(depth - 1, one, other) + ")";
        };
    }

    private String where(String one, String other) {
        return random.nextBoolean() ? "" : " WHERE " + condition(1, one, other);
    }

    private String first() {
        boolean ofEdge = random.nextInt(3) == 0;
        String name = ofEdge ? "r" : "a";
        String match = ofEdge ? hop() + where("a", "r") : nodes() + where("a", "a");
        String property = name + key();
        String order = " ORDER BY " + property + pick("", " DESC");
        String full = order + ", " + name + ".uid";
        String limit = pick("", " SKIP 1") + " LIMIT " + pick("1", "3", "20");
        String more = "(a)" + arrow(pick("", ":U")) + "(c" + label() + ")";
        String uid = " RETURN " + name + ".uid";
        return switch (random.nextInt(ofEdge ? 4 : 9)) {
                    case 0 -> match + " RETURN " + property + order + limit;
                    case 1 -> match + uid + full + limit;
                    case 2 -> match + " RETURN " + pick("DISTINCT ", "count(*), ") + property + order + limit;
                    case 3 ->
                        "CALL { " + match + " RETURN " + name + " UNION" + pick("", " ALL") + " " + match + " RETURN "
                                + name + " }" + uid + full + limit;
                    case 4 -> match + pick(" ", " OPTIONAL ") + "MATCH " + more + uid + full + limit;
                    case 5 -> match + " WITH a" + full + pick(" ", " OPTIONAL ") + "MATCH " + more + uid + limit;
                    case 6 -> match + " OPTIONAL MATCH " + more + " WITH a, count(c) AS i" + uid + ", i" + full + limit;
                    case 7 -> match + " UNWIND [1, 2, a.x] AS i WITH a, i WHERE i < a.uid % 4" + uid + full + limit;
                    default -> "UNWIND [0, 1, 2] AS i " + nodes() + " WHERE a.x = i" + uid + full + limit;
                }
                + " // sorted";
    }

    private String extreme() {
        String function = pick("min", "max");
        return switch (random.nextInt(4)) {
            case 0 ->
                nodes() + where("a", "a") + " WITH a" + key() + " AS v RETURN "
                        + pick("min(v)", "max(v)", "min(v), max(v)");
            case 1 ->
                hop() + where("b", "r") + " RETURN " + pick("", "a, ", "a.x, ", "b.x, ") + function + "(r" + key()
                        + ")";
            case 2 ->
                nodes() + " CALL (a) { MATCH (a)" + arrow("r:T") + "() RETURN " + function + "(r" + key()
                        + ") AS v } RETURN a, v";
            default ->
                "UNWIND [0, 1] AS i " + nodes() + where("a", "a") + " RETURN i, " + function + "(a" + key() + ")";
        };
    }

    private String byLabels() {
        String test = pick(
                "",
                " WHERE type(r) <> 'T'",
                " WHERE r:!T&!V",
                " WHERE type(r) IN ['V', 'W'] OR r:U",
                " WHERE type(r) > 'T'");
        String match = "MATCH (a" + label() + pick("", " {uid: 0}") + ")" + arrow("r" + pick("", ":T|V")) + "(b"
                + label() + ")" + test;
        String nodes = nodes() + pick("", " WHERE 'C' IN labels(a)", " WHERE size(labels(a)) = 0", " WHERE NOT a:B");
        return random.nextBoolean()
                ? match + " RETURN "
                        + pick("type(r), count(*)", "count(r)", "DISTINCT type(r)", "r, b", "a, type(r), count(*)")
                : nodes + " RETURN " + pick("size(labels(a)), a:A, a:C, count(*)", "count(a)", "DISTINCT a:B", "a");
    }

    private String optionals() {
        String first = " OPTIONAL MATCH (a)" + arrow("r:T") + "(b" + label() + ")" + where("b", "r");
        String second = " OPTIONAL MATCH (" + pick("a", "a", "b") + ")" + arrow(":U") + "(c)";
        return nodes()
                + first
                + second
                + pick(
                        " RETURN a, count(DISTINCT b), count(DISTINCT c), max(c.x)",
                        " OPTIONAL MATCH (a)-[:V]-(d) RETURN a.x, count(DISTINCT d), min(r.x), size(collect(DISTINCT c.uid))",
                        " RETURN a, count(DISTINCT coalesce(b.x, -1)), count(DISTINCT c)",
                        " WITH * WHERE " + pick("c", "b", "r.x") + pick(" IS NULL", " IS NOT NULL") + " RETURN a, b, c",
                        " WITH * WHERE " + condition(1, "c", "b") + " RETURN a, b, c");
    }

    private String slices() {
        String member = pick("b.uid", "b.x", "r.x");
        String part = pick("[..2]", "[1..3]", "[0]", "[-1]", "[..0]");
        String keys = pick("", "a, ", "a.x, ");
        return random.nextBoolean()
                ? hop() + " RETURN " + keys + "size(collect(" + pick("", "DISTINCT ") + member + ")[..2])"
                : hop() + " WITH * ORDER BY " + pick("b.x", "r.x", "r.n", "b.x / 2.0") + pick("", " DESC")
                        + ", r.uid, b.uid RETURN " + keys + "collect(" + member + ")" + part;
    }

    private String paths() {
        String range = pick("*2", "*1..2", "*2..3", "*..3", "*3");
        String link = arrow(pick(":U", ":V", ":U|V") + range);
        String beside = pick("", "", arrow(":U") + "(c)");
        String match = "MATCH p = (a {uid: " + (2 + random.nextInt(8)) + "})" + link + "("
                + pick("b", "b", "b:A", "b {uid: 1}") + ")" + beside;
        return match + pick("", "", " WHERE length(p) >= 3", " WHERE all(e IN relationships(p) WHERE e.x > 0)")
                + " RETURN "
                + pick(
                        "count(*)",
                        "DISTINCT b",
                        "b, min(length(p))",
                        "b, count(*)",
                        "length(p) AS i ORDER BY i LIMIT 3");
    }
}
