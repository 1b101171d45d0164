package dev.catena.cypher.spelling;

import java.util.Collections;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.GType;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;

/** Questions about paths that pass through hubs, or beside them. */
final class PathQuestions {
    private final Random random;
    private final Question question = new Question(false);
    private final long from;
    private final long to;
    private final String start;
    private final String end;

    PathQuestions(Random random) {
        this.random = random;
        this.from = Users.HUBS + random.nextInt(Users.CORE - Users.HUBS);
        this.to = Users.HUBS
                + (from - Users.HUBS + 1 + random.nextInt(Users.CORE - Users.HUBS - 1)) % (Users.CORE - Users.HUBS);
        this.start = "(a:User {uid: " + question.parameter(from) + "})";
        this.end = "(b:User {uid: " + question.parameter(to) + "})";
    }

    Question any() {
        return switch (random.nextInt(7)) {
            case 0 -> ring();
            case 1 -> between();
            case 2 -> reach();
            case 3 -> distances();
            case 4 -> throughHub();
            case 5 -> weighted();
            default -> nearest();
        };
    }

    private static String hops(String hop, int count) {
        return String.join("()", Collections.nCopies(count, hop));
    }

    private Question ring() {
        int most = 3 + random.nextInt(4);
        String each = IntStream.rangeClosed(3, most)
                .mapToObj(length -> "MATCH " + start + hops("-[:PAYS]->", length) + "(a) RETURN " + length + " AS n")
                .collect(Collectors.joining(" UNION ALL "));
        return question.cypher(each)
                .cypher("MATCH p = %s-[:PAYS*3..%d]->(a) RETURN length(p)", start, most)
                .cypher("MATCH p = %s<-[:PAYS]-{3,%d}(a) RETURN size(relationships(p))", start, most)
                .cypher(
                        "MATCH p = %s-[:PAYS*]->(a) WHERE 3 <= length(p) <= %s RETURN length(p)",
                        start, question.parameter(most));
    }

    private Question between() {
        String hop = "-[:KNOWS|FOLLOWS]-";
        return question.cypher("MATCH %s%s%s RETURN count(*)", start, hops(hop, 3), end)
                .cypher("MATCH %s-[:KNOWS|FOLLOWS*3]-%s RETURN count(*)", end, start)
                .cypher("MATCH p = %s%s{3}%s RETURN count(nodes(p))", start, hop, end)
                .cypher("MATCH %s, %s MATCH (a)-[r:KNOWS|FOLLOWS*]-(b) WHERE size(r) = 3 RETURN count(*)", start, end);
    }

    private Question reach() {
        return question.cypher("MATCH %s-[:KNOWS*2..]->(b) RETURN DISTINCT b.uid", start)
                .cypher("MATCH (b)<-[:KNOWS]-{2,}%s WITH DISTINCT b RETURN b.uid", start)
                .cypher("MATCH %s-[:KNOWS]->()-[:KNOWS]->+(b) RETURN DISTINCT b.uid", start)
                .cypher("MATCH ANY %s-[:KNOWS]->()-[:KNOWS]->+(b) RETURN b.uid", start);
    }

    private Question distances() {
        int most = 1 + random.nextInt(8);
        return question.cypher("MATCH p = ANY SHORTEST %s-[:KNOWS]-{1,%d}(b) RETURN length(p)", start, most)
                .cypher("MATCH p = %s-[:KNOWS*..%d]-(b) RETURN min(length(p)), b", start, most)
                .cypher("MATCH p = %s-[:KNOWS*]-(b) WITH b, length(p) AS n WHERE n <= %d RETURN min(n), b", start, most)
                .cypher("MATCH p = SHORTEST 1 GROUP %s-[:KNOWS]-{1,%d}(b) RETURN DISTINCT length(p), b", start, most);
    }

    private Question throughHub() {
        return question.cypher("MATCH %s-[:FOLLOWS]-()-[:FOLLOWS]-() RETURN count(*)", start)
                .cypher("MATCH %s-[:FOLLOWS*2]-() RETURN count(*)", start)
                .cypher("MATCH %s-[:FOLLOWS]-{1,2}(b) RETURN count(b) - 1", start)
                .cypher("MATCH %s(()-[:FOLLOWS]->()<-[:FOLLOWS]-()){1}() RETURN count(*)", start)
                .gremlin(g -> g.V().has("User", "uid", from)
                        .repeat(__.both("FOLLOWS"))
                        .times(2)
                        .count()
                        .math("_ - 1")
                        .asNumber(GType.LONG));
    }

    private Question weighted() {
        String most = question.parameter(random.nextInt(2));
        return question.cypher("MATCH %s(()-[k:KNOWS WHERE k.w <= %s]-()){1,6}(b) RETURN b.uid", start, most)
                .cypher(
                        "MATCH p = %s-[:KNOWS*..6]-(b) WHERE all(k IN relationships(p) WHERE k.w <= %s) RETURN b.uid",
                        start, most)
                .cypher("MATCH %s-[r:KNOWS*..6]-(b) WHERE none(k IN r WHERE k.w > %s) RETURN b.uid", start, most)
                .cypher(
                        "MATCH p = %s-[:KNOWS]-()-[:KNOWS*0..5]-(b) WHERE all(k IN relationships(p) WHERE k.w <= %s) RETURN b.uid",
                        start, most);
    }

    private Question nearest() {
        String hop = "-[:KNOWS|FOLLOWS]-";
        return question.cypher("MATCH p = shortestPath(%s-[:KNOWS|FOLLOWS*]-%s) RETURN length(p)", start, end)
                .cypher("MATCH p = ANY SHORTEST %s%s+%s RETURN length(p)", end, hop, start)
                .cypher("MATCH p = %s%s+%s RETURN min(length(p))", start, hop, end)
                .cypher("MATCH p = %s%s+%s RETURN length(p) AS n ORDER BY n LIMIT 1", start, hop, end)
                .gremlin(g -> g.V().has("User", "uid", from)
                        .repeat(__.both("KNOWS", "FOLLOWS").simplePath())
                        .until(__.has("User", "uid", to))
                        .path()
                        .limit(1)
                        .count(Scope.local)
                        .math("_ - 1")
                        .asNumber(GType.LONG));
    }
}
