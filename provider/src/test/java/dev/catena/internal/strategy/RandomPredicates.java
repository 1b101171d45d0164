package dev.catena.internal.strategy;

import static dev.catena.internal.strategy.RandomGraph.pick;
import static dev.catena.internal.strategy.RandomGraph.valueOf;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;

/** Predicates for the values of a {@link RandomGraph}. */
final class RandomPredicates {
    private RandomPredicates() {}

    static P<?> of(Random random, String key) {
        Object value = random.nextInt(40) == 0 ? null : valueOf(random, key);
        if (key.equals("s") && random.nextBoolean()) {
            String text = (String) valueOf(random, key);
            return pick(random, List.of(TextP.startingWith(text), TextP.startingWith(text), TextP.notContaining(text)));
        }
        return switch (random.nextInt(16)) {
            case 0 -> P.neq(value);
            case 1 -> P.lt(value);
            case 2 -> P.lte(value);
            case 3 -> P.gt(value);
            case 4 -> P.gte(value);
            case 5 -> P.between(value, valueOf(random, key));
            case 6 -> P.outside(value, valueOf(random, key));
            case 7, 8 -> P.within(several(random, key));
            case 9 -> P.without(several(random, key));
            case 10 -> P.not(P.lt(value));
            default -> P.eq(value);
        };
    }

    private static List<Object> several(Random random, String key) {
        List<Object> values = new ArrayList<>();
        for (int i = pick(random, List.of(0, 1, 2, 2, 3, 9)); i > 0; i--) {
            values.add(valueOf(random, key));
        }
        return values;
    }
}
