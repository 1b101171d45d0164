package dev.catena.cypher.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * A random graph with hubs, loops and parallel relationships, kept in lists and told to databases as statements. Every
 * element has a {@code uid} of its own. The integer {@code x}, the text {@code s} and the mixed {@code n} may be missing.
 */
final class ModelGraph {
    record Node(int uid, String labels, Integer x) {}

    record Relationship(int uid, String type, int from, int to, Integer x) {}

    private static final List<String> INDEXES = List.of(
            "(v:A) ON (v.n)",
            "(v:A) ON (v.x)",
            "(v:B) ON (v.x)",
            "(v:A) ON (v.s)",
            "(v:B) ON (v.s, v.x)",
            "(v:A) ON (v.x, v.n)",
            "(v:A) ON (v.uid)",
            "()-[v:T]-() ON (v.x)",
            "()-[v:U]-() ON (v.n)");

    final List<Node> nodes = new ArrayList<>();
    final List<Relationship> relationships = new ArrayList<>();
    private final Random random;
    private final Consumer<String> databases;
    private int uids;

    ModelGraph(Random random, int size, Consumer<String> databases) {
        this.random = random;
        this.databases = databases;
        INDEXES.stream()
                .filter(index -> random.nextBoolean())
                .forEach(index -> databases.accept("CREATE INDEX FOR " + index));
        for (String keys : List.of("(v.x)", "(v.n)", "(v.s, v.x)")) {
            if (random.nextBoolean()) {
                databases.accept("CREATE PER VERTEX INDEX FOR ()-[v:T]-() ON " + keys);
            }
        }
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            parts.add(newNode());
        }
        for (int i = 0; i < 2 * size; i++) {
            Node from = someEnd();
            Node to = random.nextInt(15) == 0 ? from : someEnd();
            do {
                parts.add(newRelationship(from, to));
            } while (random.nextInt(8) == 0);
        }
        databases.accept("CREATE " + String.join(", ", parts));
    }

    static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    Node node(int uid) {
        return nodes.stream().filter(node -> node.uid == uid).findFirst().orElseThrow();
    }

    /** The first two nodes are hubs, whose degree grows more slowly than the graph. */
    private Node someEnd() {
        return random.nextInt(4 + nodes.size() / 25) == 0 ? nodes.get(random.nextInt(2)) : pick(random, nodes);
    }

    private Integer someX() {
        return random.nextInt(6) == 0 ? null : Integer.valueOf(random.nextInt(5));
    }

    private String someLabels() {
        return pick(random, List.of("", ":A", ":A", ":A", ":B", ":A:B", ":B:C"));
    }

    private String properties(int uid, Integer x) {
        return " {uid: %d, x: %s, n: %s, s: %s}"
                .formatted(uid, x, pick(random, RandomQuery.MIXED), pick(random, RandomQuery.TEXTS));
    }

    private String newNode() {
        Node node = new Node(uids++, someLabels(), someX());
        nodes.add(node);
        return "(v" + node.uid + node.labels + properties(node.uid, node.x) + ")";
    }

    private String newRelationship(Node from, Node to) {
        Relationship made =
                new Relationship(uids++, pick(random, List.of("T", "T", "U", "V")), from.uid, to.uid, someX());
        relationships.add(made);
        return "(v%d)-[:%s%s]->(v%d)".formatted(from.uid, made.type, properties(made.uid, made.x), to.uid);
    }

    void change() {
        Node node = someEnd();
        String found = "MATCH (v%d {uid: %d}) ".formatted(node.uid, node.uid);
        Relationship old = pick(random, relationships);
        String foundOld = "MATCH ()-[r {uid: " + old.uid + "}]->() ";
        switch (random.nextInt(8)) {
            case 0 -> {
                nodes.remove(node);
                relationships.removeIf(other -> other.from == node.uid || other.to == node.uid);
                databases.accept(found + "DETACH DELETE v" + node.uid);
            }
            case 1 -> {
                relationships.remove(old);
                databases.accept(foundOld + "DELETE r");
            }
            case 2 -> {
                Integer x = someX();
                relationships.set(relationships.indexOf(old), new Relationship(old.uid, old.type, old.from, old.to, x));
                databases.accept(foundOld + "SET r =" + properties(old.uid, x));
            }
            case 3, 4 -> {
                Node changed = new Node(node.uid, someLabels(), someX());
                nodes.set(nodes.indexOf(node), changed);
                String name = "v" + node.uid;
                databases.accept(
                        found + "REMOVE " + name + ":A:B:C SET " + name + " =" + properties(node.uid, changed.x)
                                + (changed.labels.isEmpty() ? "" : ", " + name + changed.labels));
            }
            case 5 -> {
                String made = newNode();
                databases.accept(found + "CREATE " + made + ", " + newRelationship(nodes.get(nodes.size() - 1), node));
            }
            default -> {
                Node to = someEnd();
                databases.accept(
                        found + "MATCH (v%d {uid: %d}) CREATE ".formatted(to.uid, to.uid) + newRelationship(node, to));
            }
        }
    }
}
