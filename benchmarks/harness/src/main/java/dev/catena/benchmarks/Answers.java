package dev.catena.benchmarks;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The right answers, from plain arrays. */
public final class Answers {
    private final Dataset data;
    private final int[][] friends;
    private final int[][] friendOf;
    private final int[][] followed;
    private final int[][] followers;
    private final long[] newestTen = new long[Dataset.HUBS];

    public Answers(Dataset data) {
        this.data = data;
        this.friends = adjacency(data, false, true);
        this.friendOf = adjacency(data, false, false);
        this.followed = adjacency(data, true, true);
        this.followers = adjacency(data, true, false);
        Arrays.setAll(
                newestTen,
                which -> IntStream.range(0, data.edges())
                        .filter(edge -> data.follows(edge) && data.target(edge) == data.hub(which))
                        .mapToLong(edge -> -data.since(edge))
                        .sorted()
                        .limit(10)
                        .map(Math::abs)
                        .sum());
    }

    private static int[][] adjacency(Dataset data, boolean follows, boolean outgoing) {
        int[] left = new int[data.users];
        int[] edges = IntStream.range(0, data.edges())
                .filter(edge -> data.follows(edge) == follows)
                .toArray();
        for (int edge : edges) {
            left[outgoing ? data.source(edge) : data.target(edge)]++;
        }
        int[][] lists = new int[data.users][];
        Arrays.setAll(lists, user -> new int[left[user]]);
        for (int edge : edges) {
            int owner = outgoing ? data.source(edge) : data.target(edge);
            lists[owner][--left[owner]] = outgoing ? data.target(edge) : data.source(edge);
        }
        Arrays.stream(lists).forEach(Arrays::sort);
        return lists;
    }

    public long of(Read read, Language language, Question question) {
        int user = question.user();
        int hub = question.hub();
        return switch (read) {
            case LOOKUP -> data.age(user);
            case HUB_OUT -> Arrays.stream(followed[hub]).map(data::age).sum();
            case CONNECTED -> has(followed, user, hub) ? 1 : 0;
            case FAR_ANCHOR -> Arrays.stream(friendOf[user]).map(data::age).sum();
            case TWO_HOPS -> friendsOf(user).flatMap(this::friendsOf).distinct().count();
            case THREE_HOPS -> threeHops(user, language);
            case HUB_DEGREE -> followers[hub].length;
            case FRIENDS_WHO_FOLLOW, FRIENDS_WHO_FOLLOW_TUNED ->
                friendsOf(user)
                        .filter(friend -> has(followed, friend, hub))
                        .map(data::age)
                        .sum();
            case NEWEST -> newestTen[hub - data.hub(0)];
            case FOLLOWERS_BY_AGE ->
                Arrays.stream(followers[hub])
                        .filter(fan -> data.age(fan) == question.age())
                        .count();
            case SHORTEST_PATH -> distance(user, question.other());
            case TRIANGLES -> wedges(true);
            case ANTI_JOIN -> wedges(false);
            case CYCLES -> cycles();
        };
    }

    private IntStream friendsOf(int user) {
        return Arrays.stream(friends[user]);
    }

    private static boolean has(int[][] lists, int from, int to) {
        return Arrays.binarySearch(lists[from], to) >= 0;
    }

    private long threeHops(int user, Language language) {
        return friendsOf(user)
                .flatMap(first -> friendsOf(first)
                        .flatMap(second -> friendsOf(second)
                                .filter(third -> language == Language.GREMLIN || second != user || third != first)))
                .distinct()
                .count();
    }

    /** Zero if there is no path. */
    private long distance(int from, int to) {
        BitSet seen = new BitSet();
        ArrayDeque<int[]> queue = new ArrayDeque<>();
        for (int[] at = {from, 0}; at != null; at = queue.poll()) {
            for (int next : friends[at[0]]) {
                if (next == to) {
                    return at[1] + 1L;
                } else if (!seen.get(next)) {
                    seen.set(next);
                    queue.add(new int[] {next, at[1] + 1});
                }
            }
        }
        return 0;
    }

    private long wedges(boolean closed) {
        return IntStream.range(0, data.users)
                .mapToLong(first -> friendsOf(first)
                        .flatMap(this::friendsOf)
                        .filter(third -> has(friends, first, third) == closed)
                        .count())
                .sum();
    }

    /** The social graph has no edge both ways, so no cycle of 4 repeats an edge. */
    private long cycles() {
        return IntStream.range(0, data.users)
                .mapToLong(first -> friendsOf(first)
                        .flatMap(this::friendsOf)
                        .flatMap(this::friendsOf)
                        .filter(fourth -> has(friends, fourth, first))
                        .count())
                .sum();
    }
}
