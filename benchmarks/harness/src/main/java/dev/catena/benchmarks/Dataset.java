package dev.catena.benchmarks;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A seeded graph of users in plain arrays, with its edges in the random order in which they are loaded. */
public final class Dataset {
    public static final String FRIEND = "FRIEND";
    public static final String FOLLOWS = "FOLLOWS";
    public static final int AGES = 80;
    public static final int HUBS = 2;

    private static final int FRIENDS_EACH = 8;
    private static final int HUB_OUT_DEGREE = 3;
    private static final int NOT_FOLLOWS = -1;

    /** The hubs are the last two. */
    public final int users;

    private final int[] ages;
    private int[] sources = new int[1024];
    private int[] targets = new int[1024];
    private int[] since = new int[1024];
    private int edges;

    private Dataset(int[] ages) {
        this.users = ages.length;
        this.ages = ages;
    }

    private Dataset(int users, Random random) {
        this(random.ints(users, 0, AGES).toArray());
    }

    /** The same users, with some of the edges. */
    Dataset only(IntPredicate wanted) {
        Dataset part = new Dataset(ages);
        IntStream.range(0, edges).filter(wanted).forEach(edge -> part.add(sources[edge], targets[edge], since[edge]));
        return part;
    }

    /** Each user has 8 friends, with skewed targets. All follow the first hub and every other one the second. */
    public static Dataset withHubs(int plainUsers, long seed) {
        Random random = new Random(seed);
        Dataset data = new Dataset(plainUsers + HUBS, random);
        int[] byPopularity = shuffled(plainUsers, random);
        for (int user = 0; user < plainUsers; user++) {
            Set<Integer> friends = new HashSet<>();
            while (friends.size() < FRIENDS_EACH) {
                int friend = byPopularity[skewed(plainUsers, random)];
                if (friend != user && friends.add(friend)) {
                    data.add(user, friend, NOT_FOLLOWS);
                }
            }
            for (int hub = 0; hub < HUBS - user % 2; hub++) {
                data.add(user, data.hub(hub), random.nextInt(1_000_000_000));
            }
        }
        for (int i = 0; i < HUBS * HUB_OUT_DEGREE; i++) {
            data.add(data.hub(i % HUBS), byPopularity[plainUsers - 1 - i], random.nextInt(1_000_000_000));
        }
        return data.shuffle(random);
    }

    /** Friendships only, skewed at both ends, for counting triangles and cycles. */
    public static Dataset social(int users, long seed) {
        Random random = new Random(seed);
        Dataset data = new Dataset(users, random);
        int[] byPopularity = shuffled(users, random);
        Set<Long> pairs = new HashSet<>();
        while (pairs.size() < users * FRIENDS_EACH / 2) {
            int source = byPopularity[(int) (users * Math.pow(random.nextDouble(), 2))];
            int target = byPopularity[(int) (users * Math.pow(random.nextDouble(), 2))];
            if (source != target && pairs.add((long) Math.min(source, target) << 32 | Math.max(source, target))) {
                data.add(source, target, NOT_FOLLOWS);
            }
        }
        return data.shuffle(random);
    }

    private static int skewed(int bound, Random random) {
        return (int) (bound * Math.pow(random.nextDouble(), 3));
    }

    static int[] shuffled(int count, Random random) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    private void add(int source, int target, int time) {
        if (edges == sources.length) {
            sources = Arrays.copyOf(sources, 2 * edges);
            targets = Arrays.copyOf(targets, 2 * edges);
            since = Arrays.copyOf(since, 2 * edges);
        }
        sources[edges] = source;
        targets[edges] = target;
        since[edges++] = time;
    }

    private Dataset shuffle(Random random) {
        int[] order = shuffled(edges, random);
        sources = permuted(sources, order);
        targets = permuted(targets, order);
        since = permuted(since, order);
        return this;
    }

    private static int[] permuted(int[] values, int[] order) {
        return Arrays.stream(order).map(place -> values[place]).toArray();
    }

    public static String name(int user) {
        return "user" + user;
    }

    public int hub(int which) {
        return users - HUBS + which;
    }

    public int age(int user) {
        return ages[user];
    }

    public int edges() {
        return edges;
    }

    public int source(int edge) {
        return sources[edge];
    }

    public int target(int edge) {
        return targets[edge];
    }

    public boolean follows(int edge) {
        return since[edge] != NOT_FOLLOWS;
    }

    public String type(int edge) {
        return follows(edge) ? FOLLOWS : FRIEND;
    }

    public int since(int edge) {
        return since[edge];
    }
}
