package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.WRITE;

import dev.catena.cypher.internal.run.Writer;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.cypher.internal.value.ValueType;
import dev.catena.cypher.internal.value.Values;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** {@code apoc.refactor}. A relationship cannot change its ends or its type, so one that moves is a new one. */
final class RefactorFamily {
    private record Link(int type, long source, long target) {}

    private final Call call;
    private final Config config;
    private final Writer writer;
    private final Transaction transaction;

    private RefactorFamily(Call call, Map<String, @Nullable Object> config) {
        this.call = call;
        this.config = new Config(config);
        this.writer = Elements.writer(call);
        this.transaction = writer.transaction();
    }

    static void addTo(Registry registry) {
        registry.procedure(
                "apoc.refactor.mergeNodes(nodes :: LIST<NODE>?, config = {} :: MAP) :: (node :: NODE)",
                WRITE,
                call -> new RefactorFamily(call, call.map(1)).mergeNodes());
        registry.procedure(
                "apoc.refactor.mergeRelationships(rels :: LIST<RELATIONSHIP>?, config = {} :: MAP) :: (rel :: RELATIONSHIP)",
                WRITE,
                call -> new RefactorFamily(call, call.map(1)).mergeRelationships());
        addMove(
                registry,
                "setType",
                ", newType :: STRING",
                (self, old) -> new Link(self.writer.typeToken(self.call.string(1)), old.source, old.target));
        addMove(
                registry,
                "to",
                ", endNode :: NODE",
                (self, old) -> new Link(old.type, old.source, self.writer.refOf(Kind.VERTEX, self.call.get(1))));
        addMove(
                registry,
                "from",
                ", newNode :: NODE",
                (self, old) -> new Link(old.type, self.writer.refOf(Kind.VERTEX, self.call.get(1)), old.target));
        addMove(registry, "invert", "", (self, old) -> new Link(old.type, old.target, old.source));
    }

    private static void addMove(
            Registry registry, String name, String argument, BiFunction<RefactorFamily, Link, Link> change) {
        registry.procedure(
                "apoc.refactor." + name + "(rel :: RELATIONSHIP?" + argument
                        + ") :: (input :: ANY, output :: RELATIONSHIP, error :: STRING)",
                WRITE,
                call -> {
                    RefactorFamily self = new RefactorFamily(call, Rows.row());
                    return Elements.refs(call, Kind.EDGE, call.orNull(0)).stream()
                            .map(edge -> Rows.row(
                                    "input",
                                    call.relationship(0).id(),
                                    "output",
                                    Elements.at(
                                            call, Kind.EDGE, self.move(edge, change.apply(self, self.linkOf(edge))))));
                });
    }

    /** Nodes that an earlier row has merged away are passed over. */
    private Stream<Map<String, @Nullable Object>> mergeNodes() {
        Set<Long> nodes = new LinkedHashSet<>(Elements.refs(call, Kind.VERTEX, call.orNull(0)));
        if (nodes.isEmpty()) {
            return Stream.empty();
        }
        long kept = nodes.iterator().next();
        Element result = Elements.at(call, Kind.VERTEX, kept);
        boolean mergesRelationships = config.flag("mergeRels", false);
        boolean makesLoops = config.flag("produceSelfRel", true);
        boolean keepsLoops = !mergesRelationships || config.flag("preserveExistingSelfRels", true);
        Map<Link, Long> links = new HashMap<>();
        for (long edge : nodes.size() > 1
                ? edgesOf(nodes, mergesRelationships || !makesLoops ? GraphView.NONE : kept)
                : Set.<Long>of()) {
            call.checkCancelled();
            Link old = linkOf(edge);
            Link link = new Link(
                    old.type,
                    nodes.contains(old.source) ? kept : old.source,
                    nodes.contains(old.target) ? kept : old.target);
            Long twin = links.get(link);
            if (link.source == link.target && !(old.source == old.target ? keepsLoops : makesLoops)) {
                remove(edge);
            } else if (twin != null) {
                absorb(Kind.EDGE, twin, edge, "combine");
                remove(edge);
            } else {
                long moved = link.equals(old) ? edge : move(edge, link);
                if (mergesRelationships) {
                    links.put(link, moved);
                }
            }
        }
        for (long node : nodes) {
            if (node != kept) {
                writer.relabel(result, writer.access().labels().of(transaction, node), true);
                absorb(Kind.VERTEX, kept, node, "overwrite");
                transaction.remove(Kind.VERTEX, node);
            }
        }
        return Rows.one("node", result);
    }

    private Stream<Map<String, @Nullable Object>> mergeRelationships() {
        List<Long> edges = Elements.refs(call, Kind.EDGE, call.orNull(0)).stream()
                .distinct()
                .toList();
        if (edges.isEmpty()) {
            return Stream.empty();
        }
        Link first = linkOf(edges.get(0));
        for (long edge : edges.subList(1, edges.size())) {
            if (transaction.source(edge) != first.source || transaction.target(edge) != first.target) {
                throw Errors.argument("Relationships that are merged must have the same start and the same end");
            }
            absorb(Kind.EDGE, edges.get(0), edge, "overwrite");
            remove(edge);
        }
        return Rows.one("rel", Elements.at(call, Kind.EDGE, edges.get(0)));
    }

    /** @param untouched a node whose own relationships need no look, which spares a hub */
    private Set<Long> edgesOf(Set<Long> nodes, long untouched) {
        Set<Long> edges = new LinkedHashSet<>();
        for (long node : nodes) {
            if (node != untouched) {
                call.reserve(3L * HeapSize.ENTRY_BYTES * transaction.degree(node, Side.BOTH, GraphView.ALL_TYPES));
                for (EdgeCursor edge = transaction.edges(node, Side.BOTH, GraphView.ALL_TYPES); edge.next(); ) {
                    call.checkCancelled();
                    edges.add(edge.ref());
                }
            }
        }
        return edges;
    }

    private Link linkOf(long edge) {
        return new Link(transaction.type(edge), transaction.source(edge), transaction.target(edge));
    }

    private long move(long edge, Link to) {
        long moved = writer.createRelationship(to.source, to.type, to.target);
        for (int key : transaction.keys(Kind.EDGE, edge)) {
            transaction.set(Kind.EDGE, moved, key, transaction.value(Kind.EDGE, edge, key));
        }
        remove(edge);
        return moved;
    }

    /** By the element itself, which then remembers its type and its ends. */
    private void remove(long edge) {
        Elements.at(call, Kind.EDGE, edge).remove();
    }

    private void absorb(Kind kind, long kept, long other, String usualPolicy) {
        Map<String, Object> own = Entities.properties(Elements.at(call, kind, kept));
        Entities.properties(Elements.at(call, kind, other)).forEach((key, value) -> {
            Object present = own.get(key);
            String policy = policyFor(key, usualPolicy);
            Object merged =
                    switch (policy.toLowerCase(Locale.ROOT)) {
                        case "discard" -> present == null ? value : present;
                        case "overwrite", "override" -> value;
                        case "combine" -> combine(present == null ? value : present, value);
                        default ->
                            throw Errors.argument(
                                    "Properties are merged by discard, overwrite or combine, not " + policy);
                    };
            if (!merged.equals(present)) {
                writer.set(kind, kept, key, merged);
            }
        });
    }

    /** The option is one policy, or a map to policies from keys and from regular expressions. */
    private String policyFor(String key, String usual) {
        if (!(config.entries().get("properties") instanceof Map<?, ?> policies)) {
            return config.text("properties", usual);
        } else if (policies.containsKey(key)) {
            return String.valueOf(policies.get(key));
        }
        return policies.entrySet().stream()
                .filter(policy -> Boolean.TRUE.equals(Operators.matches(key, policy.getKey())))
                .map(policy -> String.valueOf(policy.getValue()))
                .findFirst()
                .orElse("overwrite");
    }

    private Object combine(Object first, Object second) {
        List<@Nullable Object> values = CollFamily.distinct(Stream.of(first, second)
                .flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.of(value)));
        if (values.size() == 1 && !config.flag("singleElementAsArray", false)) {
            return Objects.requireNonNull(values.get(0));
        }
        // A stored list has one type.
        boolean mixed = values.stream()
                        .map(value -> value instanceof Number ? ValueType.FLOAT : ValueType.of(value))
                        .distinct()
                        .count()
                > 1;
        return mixed ? values.stream().map(Values::text).toList() : values;
    }
}
