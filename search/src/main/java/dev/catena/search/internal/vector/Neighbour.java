package dev.catena.search.internal.vector;

import java.util.Comparator;

/** A member of some level, and its squared distance from what is searched for. */
record Neighbour(long member, double distance) {
    static final Comparator<Neighbour> NEAREST_FIRST = (one, other) -> one.distance != other.distance
            ? Double.compare(one.distance, other.distance)
            : Long.compare(one.member, other.member);
}
