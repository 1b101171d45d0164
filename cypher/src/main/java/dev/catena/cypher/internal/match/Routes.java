package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.engine.internal.batch.Route;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes Cypher's values of the paths that the engine finds. */
final class Routes {
    private Routes() {}

    /** @param parts the first node, and then a route, or a relationship and a node, for each link */
    static Object path(Run run, @Nullable Object[] parts) {
        List<@Nullable Object> elements = new ArrayList<>();
        for (Object part : parts) {
            if (part instanceof Route route) {
                for (int hop = 0; hop < route.edges().length; hop++) {
                    elements.add(run.host().access().edge(run.transaction(), route.edges()[hop]));
                    elements.add(run.host().access().vertex(run.transaction(), route.vertices()[hop + 1]));
                }
            } else {
                elements.add(part);
            }
        }
        return Entities.path(elements);
    }

    /**
     * The element at one place of each round.
     *
     * @param place among a round's nodes, and then its relationships
     */
    static List<Object> at(Run run, Route route, int place, int hops) {
        Transaction transaction = run.transaction();
        List<Object> members = new ArrayList<>();
        for (int start = 0; start + hops <= route.edges().length; start += hops) {
            members.add(
                    place <= hops
                            ? run.host().access().vertex(transaction, route.vertices()[start + place])
                            : run.host().access().edge(transaction, route.edges()[start + place - hops - 1]));
        }
        return members;
    }

    static Object end(Run run, Route route) {
        return run.host().access().vertex(run.transaction(), route.vertices()[route.edges().length]);
    }

    /** For each round, its nodes and then its relationships. */
    static List<List<Object>> rounds(Run run, Route path, int hops) {
        List<List<Object>> byPlace = IntStream.rangeClosed(0, 2 * hops)
                .mapToObj(place -> at(run, path, place, hops))
                .toList();
        return IntStream.range(0, byPlace.get(0).size())
                .mapToObj(round ->
                        byPlace.stream().map(members -> members.get(round)).toList())
                .toList();
    }
}
