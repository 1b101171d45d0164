package dev.catena.benchmarks;

/** The reads. Each gives rows of one number, and its answer is their sum. */
public enum Read {
    LOOKUP("Find a user by name; read a property", "MATCH (u:User {name: $user}) RETURN u.age AS n"),
    HUB_OUT("The hub's 3 outgoing edges", "MATCH (:User {name: $hub})-[:FOLLOWS]->(u) RETURN u.age AS n"),
    CONNECTED(
            "Is this user connected to the hub?",
            "MATCH (:User {name: $hub})<-[:FOLLOWS]-(:User {name: $user}) RETURN count(*) AS n"),
    FAR_ANCHOR(
            "Anchor at the far end of the pattern",
            "MATCH (u:User)-[:FRIEND]->(:User {name: $user}) RETURN u.age AS n"),
    TWO_HOPS(
            "Distinct users 2 hops away",
            "MATCH (:User {name: $user})-[:FRIEND]->()-[:FRIEND]->(u) RETURN count(DISTINCT u) AS n"),
    THREE_HOPS(
            "Distinct users 3 hops away",
            "MATCH (:User {name: $user})-[:FRIEND]->()-[:FRIEND]->()-[:FRIEND]->(u) RETURN count(DISTINCT u) AS n"),
    HUB_DEGREE("The hub's degree", "MATCH (:User {name: $hub})<-[:FOLLOWS]-() RETURN count(*) AS n"),
    FRIENDS_WHO_FOLLOW(
            "A user's friends who follow the hub",
            "MATCH (:User {name: $user})-[:FRIEND]->(u)-[:FOLLOWS]->(:User {name: $hub}) RETURN u.age AS n"),
    /** The user and the hub are bound first. That spares Neo4j the walk over the hub, as its profile shows. */
    FRIENDS_WHO_FOLLOW_TUNED(
            "A user's friends who follow the hub, tuned by hand",
            "MATCH (a:User {name: $user}), (h:User {name: $hub}) MATCH (a)-[:FRIEND]->(u)"
                    + " WHERE EXISTS { (u)-[:FOLLOWS]->(h) } RETURN u.age AS n"),
    NEWEST(
            "The hub's newest 10 edges",
            "MATCH (:User {name: $hub})<-[f:FOLLOWS]-() RETURN f.since AS n ORDER BY n DESC LIMIT 10"),
    FOLLOWERS_BY_AGE(
            "The hub's followers, filtered by age",
            "MATCH (:User {name: $hub})<-[:FOLLOWS]-(u) WHERE u.age = $age RETURN count(*) AS n"),
    SHORTEST_PATH(
            "Shortest path between two users",
            "MATCH (a:User {name: $user}), (b:User {name: $other}) MATCH p = shortestPath((a)-[:FRIEND*]->(b))"
                    + " RETURN length(p) AS n"),
    TRIANGLES(
            "Count triangles", "MATCH (a:User)-[:FRIEND]->(b)-[:FRIEND]->(c), (a)-[:FRIEND]->(c) RETURN count(*) AS n"),
    CYCLES(
            "Count cycles of 4",
            "MATCH (a:User)-[:FRIEND]->(b)-[:FRIEND]->(c)-[:FRIEND]->(d)-[:FRIEND]->(a) RETURN count(*) AS n"),
    ANTI_JOIN(
            "Count friends of friends who are no friends",
            "MATCH (a:User)-[:FRIEND]->(b)-[:FRIEND]->(c) WHERE NOT (a)-[:FRIEND]->(c) RETURN count(*) AS n");

    public final String title;
    public final String cypher;

    Read(String title, String cypher) {
        this.title = title;
        this.cypher = cypher;
    }

    /** Whether it runs on {@link Dataset#social}. */
    public boolean social() {
        return this == TRIANGLES || this == CYCLES || this == ANTI_JOIN;
    }

    /** Whether its cost may follow the hub's degree, so that mixing two hubs would make the median jump. */
    public boolean wantsOneHub() {
        return this == HUB_DEGREE || this == NEWEST || this == FOLLOWERS_BY_AGE;
    }
}
