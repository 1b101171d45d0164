package dev.catena.internal.structure;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** See {@link CatenaElement}. An edge's label and ends never change, so each is read once, when first asked for. */
final class CatenaEdge extends CatenaElement implements Edge {
    private @Nullable String label;
    private @Nullable Vertex source;
    private @Nullable Vertex target;

    CatenaEdge(GraphAccess access, Transaction transaction, long ref) {
        super(access, transaction, Kind.EDGE, ref);
    }

    /** An edge that was just made. */
    CatenaEdge(Transaction transaction, long ref, CatenaVertex source, String label, Vertex target) {
        this(source.access, transaction, ref);
        this.source = source;
        this.label = label;
        this.target = target;
    }

    CatenaEdge(GraphAccess access, FrozenElement frozen) {
        super(access, frozen);
        this.label = frozen.label();
        this.source = frozen.source();
        this.target = frozen.target();
    }

    @Override
    FrozenElement freeze() {
        return freeze(label, source, target);
    }

    @Override
    Kind kind() {
        return Kind.EDGE;
    }

    @Override
    void remember(Transaction transaction, long at) {
        label();
        outVertex();
        inVertex();
    }

    private <R> R require(Reader<R> reader) {
        R found = describe(reader);
        if (found == null) {
            throw gone("edge", id());
        }
        return found;
    }

    @Override
    public String label() {
        if (label == null) {
            label = require((transaction, ref) -> access.store().types().name(transaction.type(ref)));
        }
        return label;
    }

    @Override
    public Vertex outVertex() {
        if (source == null) {
            source = require((transaction, ref) -> access.vertex(transaction, transaction.source(ref)));
        }
        return source;
    }

    @Override
    public Vertex inVertex() {
        if (target == null) {
            target = require((transaction, ref) -> access.vertex(transaction, transaction.target(ref)));
        }
        return target;
    }

    @Override
    public Iterator<Vertex> vertices(Direction direction) {
        return switch (direction) {
            case OUT -> IteratorUtils.of(outVertex());
            case IN -> IteratorUtils.of(inVertex());
            case BOTH -> IteratorUtils.of(outVertex(), inVertex());
        };
    }

    @Override
    public <V> Property<V> property(String key, V value) {
        ElementHelper.validateProperty(key, value);
        Transaction transaction = access.writing();
        long ref = requireRef(transaction);
        if (access.features().removes(value)) {
            transaction.unset(Kind.EDGE, ref, keyToken(key));
            return Property.empty();
        }
        transaction.set(Kind.EDGE, ref, access.store().keys().intern(key), value);
        return new CatenaProperty<>(this, key, value);
    }

    @Override
    public <V> Iterator<Property<V>> properties(String... keys) {
        Transaction transaction = access.transaction();
        long ref = ref(transaction);
        int[] tokens = keyTokens(transaction, ref, keys);
        List<Property<V>> properties = new ArrayList<>(tokens.length);
        for (int key : tokens) {
            Object value = transaction.value(Kind.EDGE, ref, key);
            if (value != GraphView.ABSENT) {
                properties.add(new CatenaProperty<>(this, access.store().keys().name(key), value));
            }
        }
        return properties.iterator();
    }

    void removeProperty(String key) {
        Transaction transaction = access.writing();
        long ref = ref(transaction);
        if (ref != NONE) {
            transaction.unset(Kind.EDGE, ref, keyToken(key));
        }
    }

    @Override
    public String toString() {
        try {
            return StringFactory.edgeString(this);
        } catch (StoreException unreadable) {
            return "e[" + id() + "]";
        }
    }
}
