package dev.catena.server.internal.packstream;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.value.ElementIds;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Values;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.StoreGraph;
import dev.catena.storage.CalendarDuration;
import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.Point;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceVertex;
import org.jspecify.annotations.Nullable;

/** Writes Cypher's values. A node or a relationship is read in the calling thread's transaction. */
public final class ValueWriter {
    private static final Vertex NO_END = new ReferenceVertex(-1L, Vertex.DEFAULT_LABEL);

    private final PackWriter out;
    private final Forms forms;

    /**
     * What the two sides have agreed on.
     *
     * @param elementIds whether nodes and relationships carry their ids as text too
     * @param utc whether a time in a zone is sent as an instant
     */
    public record Forms(boolean elementIds, boolean utc) {}

    public ValueWriter(PackWriter out, Forms forms) {
        this.out = out;
        this.forms = forms;
    }

    /** A message with one field. */
    public void message(int tag, Object field) {
        out.beginMessage(tag, 1);
        write(field);
        out.endMessage();
    }

    private void write(@Nullable Object value) {
        if (value == null) {
            out.nothing();
        } else if (value instanceof String text) {
            out.text(text);
        } else if (value instanceof Long || value instanceof Integer) {
            out.whole(((Number) value).longValue());
        } else if (value instanceof Double real) {
            out.real(real);
        } else if (value instanceof Boolean truth) {
            out.truth(truth);
        } else if (value instanceof List<?> members) {
            out.list(members.size());
            for (Object member : members) {
                write(member);
            }
        } else if (value instanceof Map<?, ?> entries) {
            out.map(entries.size());
            entries.forEach((key, member) -> {
                out.text(String.valueOf(key));
                write(member);
            });
        } else if (value instanceof Vertex node) {
            structure(Tag.NODE, List.of(node), unlessDeleted(node, Entities::labels, List.of()));
        } else if (value instanceof Edge edge) {
            structure(
                    Tag.RELATIONSHIP,
                    List.of(
                            edge,
                            unlessDeleted(edge, Edge::outVertex, NO_END),
                            unlessDeleted(edge, Edge::inVertex, NO_END)),
                    unlessDeleted(edge, Edge::label, ""));
        } else if (value instanceof Path path) {
            path(path.objects());
        } else {
            rarer(value);
        }
    }

    /** @param elements the one that it describes, and then those that it refers to */
    private void structure(int tag, List<Element> elements, Object labels) {
        out.structure(tag, 2 + elements.size() * (forms.elementIds ? 2 : 1));
        elements.forEach(element -> out.whole(numberOf(element)));
        write(labels);
        write(unlessDeleted(elements.get(0), Entities::properties, Map.of()));
        if (forms.elementIds) {
            elements.forEach(element -> out.text(ElementIds.of(element)));
        }
    }

    /** A statement may return what it has deleted. That is sent with its id, and whatever else it remembers. */
    private static <E extends Element, T> T unlessDeleted(E element, Function<E, T> part, T otherwise) {
        try {
            return part.apply(element);
        } catch (ElementRemovedException gone) {
            return otherwise;
        } catch (CypherException failure) {
            if (failure.type() != CypherException.Type.ENTITY_NOT_FOUND) {
                throw failure;
            }
            return otherwise;
        }
    }

    /** An id that is no whole number gets a negative one in its place, which no other element of its kind has. */
    private static long numberOf(Element element) {
        if (Values.fromJava(element.id()) instanceof Long id) {
            return id;
        } else if (element.graph() instanceof StoreGraph graph) {
            GraphAccess access = GraphAccess.of(graph);
            Kind kind = element instanceof Vertex ? Kind.VERTEX : Kind.EDGE;
            long ref = access.refOf(access.transaction(), kind, element);
            return ref == GraphView.NONE ? -1 : -2 - access.transaction().handle(kind, ref);
        }
        return -1;
    }

    private void path(List<Object> alternating) {
        Map<Object, Long> nodes = new LinkedHashMap<>(Map.of(alternating.get(0), 0L));
        Map<Edge, Long> edges = new LinkedHashMap<>();
        List<Long> steps = new ArrayList<>();
        for (int at = 1; at < alternating.size(); at += 2) {
            Edge edge = (Edge) alternating.get(at);
            long number = edges.computeIfAbsent(edge, absent -> edges.size() + 1L);
            steps.add(
                    unlessDeleted(edge, Edge::outVertex, alternating.get(at - 1))
                                    .equals(alternating.get(at - 1))
                            ? number
                            : -number);
            steps.add(nodes.computeIfAbsent(alternating.get(at + 1), absent -> (long) nodes.size()));
        }
        out.structure(Tag.PATH, 3);
        write(List.copyOf(nodes.keySet()));
        out.list(edges.size());
        edges.keySet()
                .forEach(edge ->
                        structure(Tag.UNBOUND_RELATIONSHIP, List.of(edge), unlessDeleted(edge, Edge::label, "")));
        write(steps);
    }

    private void rarer(Object value) {
        if (value instanceof ZonedDateTime moment) {
            boolean named = !(moment.getZone() instanceof ZoneOffset);
            int offset = moment.getOffset().getTotalSeconds();
            fields(
                    forms.utc
                            ? named ? Tag.DATE_TIME_IN_ZONE : Tag.DATE_TIME
                            : named ? Tag.LOCAL_DATE_TIME_IN_ZONE : Tag.LOCAL_DATE_TIME_WITH_OFFSET,
                    moment.toEpochSecond() + (forms.utc ? 0 : offset),
                    moment.getNano(),
                    named ? moment.getZone().getId() : (Object) offset);
        } else if (value instanceof LocalDateTime local) {
            fields(Tag.LOCAL_DATE_TIME, local.toEpochSecond(ZoneOffset.UTC), local.getNano());
        } else if (value instanceof LocalDate date) {
            fields(Tag.DATE, date.toEpochDay());
        } else if (value instanceof LocalTime time) {
            fields(Tag.LOCAL_TIME, time.toNanoOfDay());
        } else if (value instanceof OffsetTime time) {
            fields(Tag.TIME, time.toLocalTime().toNanoOfDay(), time.getOffset().getTotalSeconds());
        } else if (value instanceof CalendarDuration span) {
            fields(Tag.DURATION, span.months(), span.days(), span.seconds(), span.nanos());
        } else if (value instanceof Point point && Double.isNaN(point.z())) {
            fields(Tag.POINT_2D, point.srid(), point.x(), point.y());
        } else if (value instanceof Point point) {
            fields(Tag.POINT_3D, point.srid(), point.x(), point.y(), point.z());
        } else if (value instanceof byte[] bytes) {
            out.bytes(bytes);
        } else if (value instanceof ByteBuffer buffer) {
            out.bytes(ByteBufUtil.getBytes(Unpooled.wrappedBuffer(buffer)));
        } else {
            // Gremlin stores more types than Bolt has.
            Object converted = Values.fromJava(value);
            write(converted != null && converted.getClass() == value.getClass() ? value.toString() : converted);
        }
    }

    private void fields(int tag, Object... values) {
        out.structure(tag, values.length);
        for (Object value : values) {
            write(value);
        }
    }
}
