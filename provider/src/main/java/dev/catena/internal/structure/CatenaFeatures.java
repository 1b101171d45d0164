package dev.catena.internal.structure;

import dev.catena.internal.settings.Settings;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** What a graph supports. It is public, with its parts, only because TinkerPop reads them by reflection. */
public final class CatenaFeatures implements Graph.Features {
    private final boolean persistent;
    private final boolean nullValues;
    private final Cardinality cardinality;
    private final GraphFeatures graph = new OfGraph();
    private final VertexFeatures vertex = new OfVertices();
    private final VertexPropertyFeatures vertexProperty = new OfVertexProperties();
    private final EdgeFeatures edge = new OfEdges();

    CatenaFeatures(Settings settings) {
        persistent = settings.directory() != null;
        nullValues = settings.get(Settings.NULL_VALUES);
        cardinality = Cardinality.valueOf(settings.get(Settings.CARDINALITY));
    }

    Cardinality cardinality() {
        return cardinality;
    }

    /** A key given twice for one new vertex keeps both values, as in TinkerGraph. */
    Cardinality cardinalityOfRepeats() {
        return cardinality == Cardinality.set ? Cardinality.set : Cardinality.list;
    }

    /** Whether setting this value means removing the property. */
    boolean removes(@Nullable Object value) {
        return value == null && !nullValues;
    }

    @Override
    public GraphFeatures graph() {
        return graph;
    }

    @Override
    public VertexFeatures vertex() {
        return vertex;
    }

    @Override
    public EdgeFeatures edge() {
        return edge;
    }

    @Override
    public String toString() {
        return StringFactory.featureString(this);
    }

    public final class OfGraph implements GraphFeatures {

        @Override
        public boolean supportsPersistence() {
            return persistent;
        }

        /** This asks whether several graph objects may open one store. Several threads may always share one graph. */
        @Override
        public boolean supportsConcurrentAccess() {
            return false;
        }

        @Override
        public boolean supportsServiceCall() {
            return true;
        }
    }

    /** Any storable value can be an id. A custom id would be a class of Catena's own, and there is none. */
    public abstract class OfElements implements ElementFeatures {
        @Override
        public boolean supportsNullPropertyValues() {
            return nullValues;
        }

        @Override
        public boolean supportsCustomIds() {
            return false;
        }
    }

    public final class OfVertices extends OfElements implements VertexFeatures {
        @Override
        public Cardinality getCardinality(String key) {
            return cardinality;
        }

        @Override
        public VertexPropertyFeatures properties() {
            return vertexProperty;
        }
    }

    public final class OfEdges extends OfElements implements EdgeFeatures {}

    public final class OfVertexProperties implements VertexPropertyFeatures {
        @Override
        public boolean supportsNullPropertyValues() {
            return nullValues;
        }

        @Override
        public boolean supportsCustomIds() {
            return false;
        }
    }
}
