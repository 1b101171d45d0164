package dev.catena.cypher.spelling;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.T;

/** Makes, from a seed, a question whose answer needs few records. */
final class Questions {
    private static final List<Function<Questions, Question>> KINDS = List.of(
            Questions::condition,
            Questions::condition,
            Questions::eitherEnd,
            Questions::first,
            Questions::nextPage,
            Questions::extreme,
            Questions::newestOfHub,
            Questions::feed,
            Questions::counts,
            Questions::types,
            Questions::fewOfHub,
            questions -> new PathQuestions(questions.random).any(),
            questions -> new PathQuestions(questions.random).any());

    private final Random random;

    private Questions(long seed) {
        this.random = new Random(new SplittableRandom(seed).nextLong());
    }

    static Question of(long seed) {
        Questions questions = new Questions(seed);
        return KINDS.get(questions.random.nextInt(KINDS.size())).apply(questions);
    }

    private Question condition() {
        Question question = new Question(false);
        Formula formula = Formula.of(random, 2);
        Supplier<String> test = () -> formula.cypher("u", question, random);
        long seed = random.nextInt(10_000);
        return question.cypher("MATCH (u:User) WHERE %s RETURN u.uid", formula.cypher("u", question, null))
                .cypher("MATCH (u:User WHERE %s) RETURN u.uid", test.get())
                .cypher("MATCH (u:User) WITH u, u.uid AS id WHERE %s RETURN id", test.get())
                .cypher("CALL { MATCH (u:User) RETURN u } WITH u WHERE %s RETURN u.uid", test.get())
                .gremlin(g ->
                        g.V().hasLabel("User").filter(formula.gremlin(seed)).values("uid"));
    }

    private Question eitherEnd() {
        Question question = new Question(false);
        Formula left = Formula.of(random, 0);
        Formula right = Formula.of(random, 0);
        String a = left.cypher("a", question, random);
        String b = right.cypher("b", question, random);
        String hop = "MATCH (a:User)-[k:KNOWS]->(b:User)";
        return question.cypher("%s WHERE %s OR %s RETURN b.uid", hop, a, b)
                .cypher("MATCH (b:User)<-[:KNOWS]-(a:User) WHERE NOT (NOT (%s) AND NOT (%s)) RETURN b.uid", b, a)
                .cypher(
                        "CALL { %1$s WHERE %2$s RETURN k, b UNION %1$s WHERE %3$s RETURN k, b } RETURN b.uid",
                        hop, a, b)
                .cypher(
                        "MATCH (a:User) OPTIONAL MATCH (a)-[k:KNOWS]->(b:User) WITH * WHERE k IS NOT NULL AND (%s OR %s) RETURN b.uid",
                        a, b);
    }

    private Question first() {
        Question question = new Question(true);
        String key = random.nextBoolean() ? "created" : "joined";
        boolean descending = random.nextBoolean();
        int limit = 1 + random.nextInt(20);
        String by = "ORDER BY u." + key + (descending ? " DESC" : "") + ", u.uid";
        String top = "LIMIT " + question.parameter(limit);
        question.cypher("MATCH (u:User) RETURN u.uid %s %s", by, top)
                .cypher("MATCH (u:User) WITH u %s RETURN u.uid %s", by, top)
                .cypher("MATCH (u:User) WITH DISTINCT u %s %s RETURN u.uid", by, top)
                .cypher("MATCH (u:User) WITH u %s WITH DISTINCT u RETURN u.uid %s", by, top)
                .cypher("MATCH (u:User) RETURN DISTINCT u.uid, u.%s %s %s", key, by, top)
                .cypher("CALL { MATCH (u:User) RETURN u } RETURN u.uid %s %s", by, top)
                .cypher("MATCH (u:User) OPTIONAL MATCH (u)-[:BLOCKS]->(b) RETURN u.uid, b %s %s", by, top)
                .cypher("MATCH (u:User) WITH u %s OPTIONAL MATCH (u)-[:BLOCKS]->(b) RETURN u.uid, b %s", by, top)
                .cypher(
                        "MATCH (u:User) OPTIONAL MATCH (u)-[:KNOWS]->(f) WITH u, count(f) AS n RETURN u.uid, n %s %s",
                        by, top)
                .cypher(
                        "MATCH (u:User) WITH u %s WITH collect(u.uid)[..%d] AS few UNWIND few AS id RETURN id",
                        by, limit);
        Order order = descending ? Order.desc : Order.asc;
        return !key.equals("created")
                ? question
                : question.gremlin(g -> g.V().hasLabel("User")
                                .order()
                                .by(key, order)
                                .by("uid")
                                .limit(limit)
                                .values("uid"))
                        .gremlin(g -> g.V().hasLabel("User")
                                .order()
                                .by(key, order)
                                .by("uid")
                                .values("uid")
                                .limit(limit))
                        .gremlin(g -> g.V().hasLabel("User")
                                .dedup()
                                .order()
                                .by(__.values(key), order)
                                .by("uid")
                                .limit(limit)
                                .values("uid"));
    }

    private Question nextPage() {
        Question question = new Question(true);
        long created = random.nextInt(20);
        long uid = 4 * created + random.nextInt(4);
        int limit = 1 + random.nextInt(10);
        String c = question.parameter(created);
        String id = question.parameter(uid);
        String page =
                "MATCH (u:User) WHERE %s RETURN u.uid ORDER BY u.created, u.uid LIMIT " + question.parameter(limit);
        return question.cypher(page, "u.created >= %1$s AND (u.created > %1$s OR u.uid > %2$s)".formatted(c, id))
                .cypher(page, "u.created > %1$s OR (u.created = %1$s AND u.uid > %2$s)".formatted(c, id))
                .cypher(
                        page,
                        "%1$s IS NULL OR u.created > %1$s OR (%2$s < u.uid AND %1$s = u.created)".formatted(c, id))
                .cypher(page, "NOT (u.created < %1$s OR (u.created = %1$s AND u.uid <= %2$s))".formatted(c, id))
                .gremlin(g -> g.V().hasLabel("User")
                        .or(
                                __.has("created", P.gt(created)),
                                __.has("created", created).has("uid", P.gt(uid)))
                        .order()
                        .by("created")
                        .by("uid")
                        .limit(limit)
                        .values("uid"));
    }

    private Question extreme() {
        Question question = new Question(true);
        boolean greatest = random.nextBoolean();
        String key = List.of("created", "joined", "nick").get(random.nextInt(3));
        String function = greatest ? "max" : "min";
        question.cypher("MATCH (u:User) RETURN %s(u.%s)", function, key)
                .cypher("MATCH (u:User) WITH u.%s AS v RETURN %s(v) AS m, min(v), max(v)", key, function)
                .cypher(
                        "MATCH (u:User) WHERE u.%1$s IS NOT NULL RETURN u.%1$s AS v ORDER BY v %2$s LIMIT 1",
                        key, greatest ? "DESC" : "");
        return key.equals("joined")
                ? question
                : question.cypher("CALL { MATCH (u:User) RETURN %s(u.%s) AS v } RETURN v", function, key)
                        .gremlin(g -> greatest
                                ? g.V().hasLabel("User").values(key).max()
                                : g.V().hasLabel("User").values(key).min());
    }

    private Question newestOfHub() {
        Question question = new Question(true);
        long uid = random.nextInt(Users.HUBS);
        String hub = "MATCH (h:User {uid: " + question.parameter(uid) + "})";
        return question.cypher("%s<-[f:FOLLOWS]-() RETURN max(f.since)", hub)
                .cypher("%s<-[f:FOLLOWS]-() RETURN max(f.since), h.name", hub)
                .cypher("%s<-[f:FOLLOWS]-() RETURN f.since ORDER BY f.since DESC LIMIT 1", hub)
                .cypher("%s CALL (h) { MATCH ()-[f:FOLLOWS]->(h) RETURN max(f.since) AS m } RETURN m", hub)
                .cypher(
                        "%s RETURN head(COLLECT { MATCH (h)<-[f:FOLLOWS]-() RETURN f.since ORDER BY f.since DESC })",
                        hub)
                .gremlin(g -> g.V().has("User", "uid", uid)
                        .inE("FOLLOWS")
                        .values("since")
                        .max())
                .gremlin(g -> g.V().has("User", "uid", uid)
                        .map(__.inE("FOLLOWS").values("since").max()));
    }

    private Question feed() {
        Question question = new Question(true);
        long uid = 20L * (1 + random.nextInt(5));
        int limit = 1 + random.nextInt(10);
        String reads = "MATCH (:User {uid: " + question.parameter(uid) + "})-[:READS]->(a)";
        String top = "ORDER BY p.at DESC LIMIT " + question.parameter(limit);
        return question.cypher("%s-[p:POSTED]->() RETURN p.at %s", reads, top)
                .cypher("%s WITH a MATCH ()<-[p:POSTED]-(a) RETURN p.at %s", reads, top)
                .cypher("%1$s CALL (a) { MATCH (a)-[p:POSTED]->() RETURN p %2$s } RETURN p.at %2$s", reads, top)
                .gremlin(g -> g.V().has("User", "uid", uid)
                        .out("READS")
                        .outE("POSTED")
                        .order()
                        .by("at", Order.desc)
                        .limit(limit)
                        .values("at"));
    }

    private Question counts() {
        Question question = new Question(false);
        long uid = random.nextInt(Users.HUBS);
        String hub = "(:User {uid: " + question.parameter(uid) + "})";
        return switch (random.nextInt(4)) {
            case 0 ->
                question.cypher("MATCH ()-[e]->() RETURN count(*), type(e)")
                        .cypher("MATCH (a)<-[e]-(b) WITH type(e) AS t, count(e) AS n RETURN n")
                        .cypher(
                                "CALL db.relationshipTypes() YIELD relationshipType AS t MATCH ()-[e]->() WHERE type(e) = t RETURN count(*), t")
                        .gremlin(g -> g.E().groupCount()
                                .by(T.label)
                                .select(Column.values)
                                .unfold())
                        .gremlin(g -> g.E().label().groupCount().unfold().select(Column.values));
            case 1 ->
                question.cypher("MATCH (n) RETURN count(*), labels(n)")
                        .cypher("MATCH (n) WITH labels(n) AS l, count(n) AS c RETURN c")
                        .gremlin(g -> g.V().groupCount()
                                .by(T.label)
                                .select(Column.values)
                                .unfold())
                        .gremlin(g -> g.V().group()
                                .by(__.label())
                                .by(__.count())
                                .unfold()
                                .select(Column.values));
            case 2 ->
                question.cypher("MATCH (:Admin)-[:KNOWS]->() RETURN count(*)")
                        .cypher(
                                "MATCH ()<-[e]-(:Admin) WHERE type(e) = %s RETURN count(e)",
                                question.parameter("KNOWS"))
                        .gremlin(g -> g.V().hasLabel("Admin").outE("KNOWS").count());
            default ->
                question.cypher("MATCH %s-[e]-() RETURN count(*), type(e)", hub)
                        .cypher("MATCH ()-[e]-%s WITH e RETURN count(e), type(e)", hub)
                        .gremlin(g -> g.V().has("User", "uid", uid)
                                .bothE()
                                .groupCount()
                                .by(T.label)
                                .unfold()
                                .select(Column.values));
        };
    }

    private Question types() {
        Question question = new Question(false);
        long uid = random.nextInt(Users.HUBS);
        String hub = "MATCH (:User {uid: " + question.parameter(uid) + "})";
        List<String> rare = List.of("BLOCKS", "MUTES");
        return question.cypher("%s<-[:BLOCKS|MUTES]-(u) RETURN u.uid", hub)
                .cypher("%s<-[:!FOLLOWS&!PAYS]-(u) RETURN u.uid", hub)
                .cypher("%s<-[r]-(u) WHERE type(r) IN %s RETURN u.uid", hub, question.parameter(rare))
                .cypher("%s<-[r]-(u) WHERE r:BLOCKS OR type(r) STARTS WITH 'MU' RETURN u.uid", hub)
                .cypher("%s<-[r]-(u) WHERE NOT type(r) IN ['FOLLOWS', 'PAYS'] RETURN u.uid", hub)
                .gremlin(g -> g.V().has("User", "uid", uid)
                        .inE()
                        .hasLabel(P.without("FOLLOWS", "PAYS"))
                        .outV()
                        .values("uid"))
                .gremlin(g -> g.V().has("User", "uid", uid)
                        .inE()
                        .not(__.hasLabel("FOLLOWS", "PAYS"))
                        .outV()
                        .values("uid"));
    }

    private Question fewOfHub() {
        Question question = new Question(false);
        long uid = random.nextInt(Users.HUBS);
        String hub = "MATCH (h:User {uid: " + question.parameter(uid) + "})";
        List<Long> few =
                random.longs(3, Users.HUBS, Users.CORE).distinct().boxed().toList();
        String found = "MATCH (x:User) WHERE x.uid IN " + question.parameter(few);
        return switch (random.nextInt(3)) {
            case 0 ->
                question.cypher("%s WITH collect(x) AS few %s<-[:FOLLOWS]-(u) WHERE u IN few RETURN u.uid", found, hub)
                        .cypher(
                                "%s WITH collect(id(x)) AS few %s<-[:FOLLOWS]-(u) WHERE id(u) IN few RETURN u.uid",
                                found, hub)
                        .cypher(
                                "%s WITH collect(x) AS few %s<-[:FOLLOWS]-(u) WHERE any(y IN few WHERE y = u) RETURN u.uid",
                                found, hub)
                        .cypher("%s %s WHERE COUNT { (x)-[:FOLLOWS]->(h) } > 0 RETURN x.uid", found, hub)
                        .gremlin(g -> g.V().has("User", "uid", P.within(few))
                                .aggregate("few")
                                .limit(1)
                                .V()
                                .has("User", "uid", uid)
                                .in("FOLLOWS")
                                .where(P.within("few"))
                                .values("uid"));
            case 1 ->
                question.cypher("%s WHERE NOT (h)<-[:FOLLOWS]-() RETURN h.uid", hub)
                        .cypher("%s OPTIONAL MATCH (h)<-[r:FOLLOWS]-(u) WITH h, r WHERE r IS NULL RETURN h.uid", hub)
                        .cypher(
                                "%s OPTIONAL MATCH (h)<-[r:FOLLOWS]-() WHERE r IS NULL WITH h, r WHERE r IS NOT NULL RETURN h.uid",
                                hub)
                        .cypher("%s WHERE size([(h)<-[:FOLLOWS]-(u) WHERE u.age >= 0 | u]) = 0 RETURN h.uid", hub);
            default ->
                question.cypher("%s<-[:FOLLOWS]-(u) WITH u LIMIT 3 RETURN count(u.uid)", hub)
                        .cypher("%s<-[:FOLLOWS]-(u) RETURN size(collect(u)[..3])", hub)
                        .cypher("%s<-[:FOLLOWS]-(u) RETURN size(collect(u.name)[..3]), h.name", hub)
                        .cypher("%s RETURN size([(h)<-[:FOLLOWS]-(u) | u.name][0..3])", hub)
                        .gremlin(g -> g.V().has("User", "uid", uid)
                                .in("FOLLOWS")
                                .fold()
                                .limit(Scope.local, 3)
                                .count(Scope.local));
        };
    }
}
