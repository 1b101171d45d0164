package dev.catena.cypher.spelling;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;

/** A condition on a user that indexes can answer, and ways to write it. */
sealed interface Formula {
    /** @param random chooses among the ways; null for the plainest */
    String cypher(String user, Question question, Random random);

    GraphTraversal<?, ?> gremlin(long seed);

    static Formula of(Random random, int depth) {
        if (depth == 0 || random.nextInt(3) == 0) {
            return seekable(random);
        }
        boolean any = random.nextInt(3) > 0;
        Formula other = any || random.nextBoolean() ? of(random, depth - 1) : new Test("age", "<", 3L);
        return new Junction(any, of(random, depth - 1), other);
    }

    private static Formula seekable(Random random) {
        int uid = Users.HUBS + random.nextInt(Users.CORE - Users.HUBS);
        return switch (random.nextInt(9)) {
            case 0, 1 -> new Test("name", "=", "n" + uid);
            case 2 -> new Test("email", "=", "e" + uid);
            case 3 -> new Test("uid", "IN", List.of((long) uid, uid / 2L + Users.HUBS));
            case 4 -> new Test("created", "<", (long) random.nextInt(4));
            case 5 -> new Test("created", ">=", 1_000_000L - random.nextInt(4));
            case 6 -> new Test("name", "STARTS WITH", "n" + (2 + random.nextInt(9)) + "1");
            case 7 -> new Test("nick", "IS NOT NULL", null);
            default ->
                new Junction(false, new Test("city", "=", "c" + uid % 4), new Test("street", "=", "s" + uid % 30));
        };
    }

    record Test(String key, String operator, Object value) implements Formula {
        @Override
        public String cypher(String user, Question question, Random random) {
            String property = user + "." + key;
            String operand = value == null ? "" : question.parameter(value);
            List<String> forms = new ArrayList<>(List.of("%1$s " + operator + " %2$s"));
            forms.addAll(
                    switch (operator) {
                        case "=" ->
                            List.of(
                                    "%2$s = %1$s",
                                    "NOT %1$s <> %2$s",
                                    "%1$s IN [%2$s]",
                                    "%2$s IN [%1$s]",
                                    "(%2$s IS NULL OR %1$s = %2$s)",
                                    "%1$s = coalesce(%2$s, %1$s)",
                                    "coalesce(%1$s, '') = %2$s",
                                    "CASE WHEN %2$s IS NULL THEN true ELSE %1$s = %2$s END",
                                    "%1$s =~ %2$s",
                                    "%2$s <= %1$s <= %2$s");
                        case "IN" ->
                            List.of(
                                    "any(x IN %2$s WHERE %1$s = x)",
                                    "NOT none(x IN %2$s WHERE x = %1$s)",
                                    "NOT all(x IN %2$s WHERE %1$s <> x)",
                                    "(%1$s = %2$s[0] OR %1$s = %2$s[1])",
                                    "(size(%2$s) = 0 OR %1$s IN %2$s)");
                        case "<" -> List.of("%2$s > %1$s", "NOT %1$s >= %2$s");
                        case ">=" -> List.of("%2$s <= %1$s", "NOT %1$s < %2$s", "(%1$s > %2$s OR %1$s = %2$s)");
                        case "STARTS WITH" -> List.of("%1$s =~ (%2$s + '.*')");
                        default -> List.of("NOT %1$s IS NULL", "%1$s <> ''");
                    });
            // A range on the first key of a composite index leaves its second of no use.
            return forms.get(random == null ? 0 : random.nextInt(forms.size() - (key.equals("city") ? 2 : 0)))
                    .formatted(property, operand);
        }

        @Override
        public GraphTraversal<?, ?> gremlin(long seed) {
            boolean plain = seed % 2 == 0;
            P<?> predicate =
                    switch (operator) {
                        case "=" -> plain ? P.eq(value) : P.within(value);
                        case "IN" ->
                            plain
                                    ? P.within((List<?>) value)
                                    : P.<Object>eq(((List<?>) value).get(0)).or(P.eq(((List<?>) value).get(1)));
                        case "<" -> plain ? P.lt(value) : P.outside(value, Long.MAX_VALUE);
                        case ">=" -> P.gte(value);
                        case "STARTS WITH" -> plain ? TextP.startingWith((String) value) : TextP.regex("^" + value);
                        default -> null;
                    };
            return predicate == null
                    ? __.has(key)
                    : seed % 3 == 0 ? __.where(__.values(key).is(predicate)) : __.has(key, predicate);
        }
    }

    record Junction(boolean any, Formula first, Formula second) implements Formula {
        @Override
        public String cypher(String user, Question question, Random random) {
            boolean turned = random != null && random.nextInt(3) == 0;
            return (turned ? "NOT (NOT (%s) %s NOT (%s))" : "(%s %s %s)")
                    .formatted(
                            first.cypher(user, question, random),
                            any != turned ? "OR" : "AND",
                            second.cypher(user, question, random));
        }

        @Override
        public GraphTraversal<?, ?> gremlin(long seed) {
            GraphTraversal<?, ?> one = first.gremlin(seed / 3);
            GraphTraversal<?, ?> other = second.gremlin(seed / 7);
            if (seed % 3 == 1) {
                return __.not(any ? __.and(__.not(one), __.not(other)) : __.or(__.not(one), __.not(other)));
            }
            return any ? __.or(one, other) : __.and(one, other);
        }
    }
}
