package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.Errors;
import dev.catena.storage.internal.VectorSimilarity;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code vector.similarity.cosine} and {@code vector.similarity.euclidean}. */
public final class VectorFunctions {
    private VectorFunctions() {}

    static void addTo(Functions table) {
        for (VectorSimilarity similarity : VectorSimilarity.values()) {
            table.add(nameOf(similarity), Types.FLOAT, call -> score(similarity, call.get(0), call.get(1)))
                    .takes(Types.LIST)
                    .takes(Types.LIST);
        }
    }

    /** Null for any other function. */
    public static @Nullable VectorSimilarity similarityOf(String function) {
        return Stream.of(VectorSimilarity.values())
                .filter(similarity -> nameOf(similarity).equals(function))
                .findAny()
                .orElse(null);
    }

    private static String nameOf(VectorSimilarity similarity) {
        return "vector.similarity." + similarity.name().toLowerCase(Locale.ROOT);
    }

    private static double score(VectorSimilarity similarity, Object first, Object second) {
        float[] one = sound(similarity, first, "The first vector");
        float[] other = sound(similarity, second, "The second vector");
        if (one.length != other.length) {
            throw Errors.argument("The first vector has " + one.length + " dimensions, and the second " + other.length);
        }
        return similarity.score(similarity.distance(one, other));
    }

    /** @param subject what an error calls it */
    public static float[] sound(VectorSimilarity similarity, @Nullable Object value, String subject) {
        float[] vector = value instanceof List<?> ? VectorSimilarity.vectorOf(value) : null;
        String fault = vector == null ? "must be a list of numbers, without nulls" : similarity.fault(vector);
        if (vector == null || fault != null) {
            throw Errors.argument(subject + " " + fault);
        }
        return vector;
    }
}
