package dev.catena.internal.index;

import dev.catena.internal.structure.SimpleService;
import dev.catena.storage.internal.PropertyRule;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.service.Service.ServiceFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** The services {@code catena.constraint.create}, {@code .list} and {@code .drop}. Each yields one map for a constraint. */
public final class ConstraintServices {
    private static final String CREATE = "catena.constraint.create";
    private static final String LIST = "catena.constraint.list";
    private static final String DROP = "catena.constraint.drop";
    private static final List<String> OUTPUTS =
            List.of("name", "element", "label", "edgeLabel", "keys", "constraint", "propertyType", "state");

    private final Indexes indexes;

    private ConstraintServices(Indexes indexes) {
        this.indexes = indexes;
    }

    public static List<ServiceFactory<?, ?>> all(Graph graph) {
        ConstraintServices services = new ConstraintServices(Indexes.of(graph));
        Map<String, String> name = Map.of("name", "The name of the constraint");
        Map<String, String> options = new TreeMap<>(IndexOptions.MEANINGS);
        options.keySet().removeAll(Set.of("unique", "perVertex"));
        options.putAll(name);
        options.put("constraint", "'unique', 'key', 'exists' or 'type'");
        options.put("propertyType", "For 'type': as Cypher spells it, such as 'STRING | LIST<STRING NOT NULL>'");
        return List.of(
                new SimpleService(
                        CREATE,
                        options,
                        OUTPUTS,
                        true,
                        call -> services.create(new IndexOptions(CREATE, call.options()))),
                new SimpleService(LIST, Map.of(), OUTPUTS, false, call -> services.list()),
                new SimpleService(
                        DROP, name, OUTPUTS, true, call -> services.drop(new IndexOptions(DROP, call.options()))));
    }

    private Iterator<?> create(IndexOptions options) {
        IndexSpec subject = options.spec();
        options.checkOneLabel(subject);
        String word = options.text("constraint");
        ConstraintType type = Stream.of(ConstraintType.values())
                .filter(each -> each.toString().equals(word))
                .findAny()
                .orElseThrow(() -> options.refusal(
                        "needs one of " + List.of(ConstraintType.values()) + " for constraint, not " + word));
        String types = options.text("propertyType");
        if ((types != null) != (type == ConstraintType.TYPE)) {
            throw options.refusal("needs propertyType for the constraint 'type', and for no other");
        }
        PropertyRule rule = types == null ? PropertyRule.NONE : PropertyRule.ofTypes(types);
        return IteratorUtils.of(
                row(indexes.ensure(type.over(subject.name(), subject.kind(), subject.label(), subject.keys(), rule))));
    }

    private Iterator<?> list() {
        return indexes.list().stream()
                .filter(IndexSpec::isConstraint)
                .map(this::row)
                .toList()
                .iterator();
    }

    private Iterator<?> drop(IndexOptions options) {
        String name = options.text("name");
        if (name == null) {
            throw options.refusal("needs a name");
        }
        Map<String, Object> row = row(indexes.named(name)
                .filter(IndexSpec::isConstraint)
                .orElseThrow(() -> options.refusal("found no constraint named " + name + ". See " + LIST)));
        indexes.drop(name);
        row.put("state", "dropped");
        return IteratorUtils.of(row);
    }

    private Map<String, Object> row(IndexSpec constraint) {
        Map<String, Object> row = constraint.asMap();
        row.keySet().retainAll(OUTPUTS);
        row.put("constraint", String.valueOf(constraint.constraint()));
        if (constraint.rule().isTyped()) {
            row.put("propertyType", constraint.rule().typeText());
        }
        row.put("state", indexes.isOnline(constraint) ? "online" : "pending");
        return row;
    }
}
