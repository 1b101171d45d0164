package dev.catena.internal.hub;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.TreeSet;
import java.util.zip.CRC32C;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.jspecify.annotations.Nullable;

/**
 * Pages through a vertex's edges in the order of type, side, neighbour and edge. No write moves an edge in that order,
 * so the last edge of a page is all that a cursor holds.
 *
 * <pre>
 * cursor, in URL-safe Base64: type (4), side (1), neighbour (8), edge (8), checksum (4)
 * </pre>
 *
 * The checksum also covers the vertex, the direction and the types, so a cursor fits only its own listing.
 */
final class Pager {
    private static final int POSITION_BYTES = 21;

    private final GraphAccess graph;
    private final Transaction view;
    private final long vertex;
    private final EdgeSelection selection;

    Pager(GraphAccess graph, Transaction view, long vertex, EdgeSelection selection) {
        this.graph = graph;
        this.view = view;
        this.vertex = vertex;
        this.selection = selection;
    }

    Hubs.Page page(int limit, @Nullable String cursor) {
        Position last = cursor == null ? new Position(-1, Side.OUT, GraphView.NONE, GraphView.NONE) : decode(cursor);
        int[] types = selection.tokens(graph.store().types());
        List<Edge> edges = new ArrayList<>();
        for (Group group : view.groups(vertex)) {
            int order = group.type() == last.type ? group.side().compareTo(last.side) : group.type() - last.type;
            if (order < 0 || !isSelected(group, types)) {
                continue;
            }
            EdgeCursor rest = order == 0
                    ? view.edgesAfter(vertex, group.side(), group.type(), last.neighbour, last.edge)
                    : view.edgesAfter(vertex, group.side(), group.type(), GraphView.NONE, GraphView.NONE);
            while (rest.next()) {
                if (selection.side() == Side.BOTH && group.side() == Side.IN && rest.neighbour() == vertex) {
                    continue;
                } else if (edges.size() == limit) {
                    return new Hubs.Page(edges, encode(last));
                }
                edges.add(graph.edge(view, rest.ref()));
                last = new Position(group.type(), group.side(), rest.neighbour(), rest.ref());
            }
        }
        return new Hubs.Page(edges, null);
    }

    private boolean isSelected(Group group, int[] types) {
        return (selection.side() == Side.BOTH || selection.side() == group.side())
                && (types.length == 0 || Arrays.stream(types).anyMatch(type -> type == group.type()));
    }

    private String encode(Position position) {
        ByteBuffer bytes = ByteBuffer.allocate(POSITION_BYTES + Integer.BYTES);
        bytes.putInt(position.type).put((byte) (position.side == Side.OUT ? 0 : 1));
        bytes.putLong(position.neighbour).putLong(position.edge);
        bytes.putInt(checksum(bytes.array()));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.array());
    }

    private Position decode(String cursor) {
        byte[] decoded;
        try {
            decoded = Base64.getUrlDecoder().decode(cursor);
        } catch (IllegalArgumentException notBase64) {
            decoded = new byte[0];
        }
        ByteBuffer bytes = ByteBuffer.wrap(decoded);
        if (decoded.length != POSITION_BYTES + Integer.BYTES || bytes.getInt(POSITION_BYTES) != checksum(decoded)) {
            throw new IllegalArgumentException(
                    "The cursor is damaged, or belongs to a listing of another vertex, direction or types");
        }
        return new Position(bytes.getInt(), bytes.get() == 0 ? Side.OUT : Side.IN, bytes.getLong(), bytes.getLong());
    }

    private int checksum(byte[] position) {
        String listing = view.handle(Kind.VERTEX, vertex) + " " + selection.side() + new TreeSet<>(selection.types());
        CRC32C checksum = new CRC32C();
        checksum.update(position, 0, POSITION_BYTES);
        checksum.update(listing.getBytes(StandardCharsets.UTF_8));
        return (int) checksum.getValue();
    }

    private record Position(int type, Side side, long neighbour, long edge) {}
}
