package dev.catena.internal.index;

import dev.catena.internal.structure.SimpleService;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.service.Service.ServiceFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** The services {@code catena.index.create}, {@code .list} and {@code .drop}. Each yields one map for an index. */
public final class IndexServices {
    public static final String CREATE = "catena.index.create";
    public static final String LIST = "catena.index.list";
    public static final String DROP = "catena.index.drop";

    private static final List<String> OUTPUTS =
            List.of("name", "element", "label", "edgeLabel", "keys", "unique", "perVertex", "state", "type", "config");

    private final Indexes indexes;

    private IndexServices(Indexes indexes) {
        this.indexes = indexes;
    }

    public static List<ServiceFactory<?, ?>> all(Graph graph) {
        IndexServices services = new IndexServices(Indexes.of(graph));
        Map<String, String> options = new LinkedHashMap<>(new TreeMap<>(IndexOptions.MEANINGS));
        options.putAll(new TreeMap<>(IndexOptions.FURTHER_MEANINGS));
        return List.of(
                new SimpleService(CREATE, options, OUTPUTS, true, call -> services.create(call.options())),
                new SimpleService(LIST, Map.of(), OUTPUTS, false, call -> services.list()),
                new SimpleService(DROP, options, OUTPUTS, true, call -> services.drop(call.options())));
    }

    private Iterator<?> create(Map<?, ?> given) {
        IndexOptions options = new IndexOptions(CREATE, given);
        IndexSpec wanted = options.spec();
        options.checkOneLabel(wanted);
        return IteratorUtils.of(row(indexes.ensure(wanted)));
    }

    private Iterator<?> list() {
        return indexes.list().stream()
                .filter(IndexSpec::isIndex)
                .map(this::row)
                .toList()
                .iterator();
    }

    private Iterator<?> drop(Map<?, ?> given) {
        IndexOptions options = new IndexOptions(DROP, given);
        String name = options.text("name");
        if (given.isEmpty() || (name != null && given.size() > 1)) {
            throw options.refusal("needs either a name, or the label and keys of the index");
        }
        Optional<IndexSpec> found = name != null ? indexes.named(name).filter(IndexSpec::isIndex) : described(options);
        IndexSpec index = found.orElseThrow(() -> options.refusal("found no index for " + given + ". See " + LIST));
        indexes.drop(Objects.requireNonNull(index.name()));
        return IteratorUtils.of(row(index, "dropped"));
    }

    /** Whether it is unique matters only if the caller says so. */
    private Optional<IndexSpec> described(IndexOptions options) {
        IndexSpec wanted = options.spec();
        Optional<IndexSpec> exact = indexes.like(wanted);
        return exact.isPresent() || options.given().containsKey("unique")
                ? exact
                : indexes.list().stream().filter(wanted::hasSameEntries).findFirst();
    }

    private Map<String, Object> row(IndexSpec index) {
        Map<String, Object> row = row(index, indexes.isOnline(index) ? "online" : "pending");
        if (indexes.holdsDuplicates(index)) {
            row.put("duplicates", true);
        }
        return row;
    }

    private static Map<String, Object> row(IndexSpec index, String state) {
        Map<String, Object> row = index.asMap();
        row.put("state", state);
        return row;
    }
}
