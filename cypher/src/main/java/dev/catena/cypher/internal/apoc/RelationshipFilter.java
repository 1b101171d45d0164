package dev.catena.cypher.internal.apoc;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Types with directions, written as {@code KNOWS>|<LIKES|NEAR}. An empty filter takes all.
 */
final class RelationshipFilter {
    /** Null for none, and empty for every type. */
    private final int @Nullable [] outgoing;

    private final int @Nullable [] incoming;

    private RelationshipFilter(int @Nullable [] outgoing, int @Nullable [] incoming) {
        this.outgoing = outgoing;
        this.incoming = incoming;
    }

    static RelationshipFilter parse(String text, NameTable types) {
        return new RelationshipFilter(tokens(text, types, "<"), tokens(text, types, ">"));
    }

    private static int @Nullable [] tokens(String text, NameTable types, String otherWay) {
        List<String> names = Stream.of(text.split("\\|"))
                .filter(part -> !part.contains(otherWay))
                .map(part -> part.replaceAll("[<>`]", "").strip().replaceFirst("^:", ""))
                .toList();
        return names.isEmpty()
                ? null
                : names.contains("")
                        ? GraphView.ALL_TYPES
                        : names.stream().mapToInt(types::find).distinct().toArray();
    }

    int @Nullable [] on(Side side) {
        return side == Side.OUT ? outgoing : incoming;
    }

    /** A loop that is taken on the way out must not be taken again on the way in. */
    boolean takes(Side side, int type) {
        int[] types = on(side);
        return types != null && (types.length == 0 || IntStream.of(types).anyMatch(token -> token == type));
    }

    long degree(GraphView view, long node) {
        long degree = outgoing == null ? 0 : view.degree(node, Side.OUT, outgoing);
        if (incoming != null) {
            degree += view.degree(node, Side.IN, incoming);
            for (EdgeCursor loops = view.edgesBetween(node, Side.OUT, incoming, node); loops.next(); ) {
                degree -= takes(Side.OUT, loops.type()) ? 1 : 0;
            }
        }
        return degree;
    }
}
