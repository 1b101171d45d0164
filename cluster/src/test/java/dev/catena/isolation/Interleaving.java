package dev.catena.isolation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;

/** Runs the steps of several open transactions on one thread, in an order that a seed replays. */
final class Interleaving {
    private Interleaving() {}

    /** @param begin opens a transaction for a client, and gives its steps */
    static void run(Random random, int clients, int transactions, IntFunction<List<Runnable>> begin) {
        List<Deque<Runnable>> pending = new ArrayList<>();
        for (int client = 0; client < clients; client++) {
            pending.add(new ArrayDeque<>());
        }
        int left = transactions;
        while (left > 0 || !pending.stream().allMatch(Deque::isEmpty)) {
            int client = random.nextInt(clients);
            if (!pending.get(client).isEmpty()) {
                pending.get(client).remove().run();
            } else if (left > 0) {
                left--;
                pending.get(client).addAll(begin.apply(client));
            }
        }
    }
}
