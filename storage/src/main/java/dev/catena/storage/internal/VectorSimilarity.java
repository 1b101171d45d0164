package dev.catena.storage.internal;

import java.lang.reflect.Array;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How near two vectors are. Indexes and functions share it, so that they give the same scores. */
public enum VectorSimilarity {
    COSINE {
        @Override
        public double distance(float[] one, float[] other) {
            double product = 0;
            double oneSquared = 0;
            double otherSquared = 0;
            for (int i = 0; i < one.length; i++) {
                double x = one[i];
                double y = other[i];
                product += x * y;
                oneSquared += x * x;
                otherSquared += y * y;
            }
            return 2 - 2 * product / Math.sqrt(oneSquared * otherSquared);
        }

        @Override
        public double score(double distance) {
            return (float) Math.max(0, Math.min(1, 1 - distance / 4));
        }
    },
    EUCLIDEAN {
        @Override
        public double distance(float[] one, float[] other) {
            double sum = 0;
            for (int i = 0; i < one.length; i++) {
                double apart = (double) one[i] - other[i];
                sum += apart * apart;
            }
            return sum;
        }

        @Override
        public double score(double distance) {
            return (float) (1 / (1 + distance));
        }
    };

    public static final int MAX_DIMENSIONS = 4096;

    /** The settings of a vector index that name its similarity, and the only number of dimensions that it takes. */
    public static final String FUNCTION = "vector.similarity_function";

    public static final String DIMENSIONS = "vector.dimensions";

    /**
     * The square of the distance between two vectors of one length; for the cosine, between their directions. It is not
     * finite if either has a {@link #fault}.
     */
    public abstract double distance(float[] one, float[] other);

    /** From 0 to 1 for the nearest, with the precision of the coordinates. */
    public abstract double score(double distance);

    public static VectorSimilarity of(IndexDefinition index) {
        return valueOf(String.valueOf(index.ranking().config().get(FUNCTION)));
    }

    /** A list or an array of numbers as 32-bit floats; null for anything else. */
    public static float @Nullable [] vectorOf(@Nullable Object value) {
        if (value instanceof float[] floats) {
            return floats;
        }
        List<?> members = value instanceof List<?> list ? list : null;
        if (members == null && (value == null || !value.getClass().isArray())) {
            return null;
        }
        float[] vector = new float[members != null ? members.size() : Array.getLength(value)];
        for (int i = 0; i < vector.length; i++) {
            if (!((members != null ? members.get(i) : Array.get(value, i)) instanceof Number number)) {
                return null;
            }
            vector[i] = number.floatValue();
        }
        return vector;
    }

    /** Why a vector cannot be compared, in words that follow "the vector"; null if it can. */
    public @Nullable String fault(float[] vector) {
        boolean zero = true;
        for (int i = 0; i < vector.length; i++) {
            if (!Float.isFinite(vector[i])) {
                return "has " + vector[i] + " at position " + i
                        + ", and needs numbers that are finite as 32-bit floats";
            }
            zero &= vector[i] == 0;
        }
        return vector.length == 0
                ? "is empty"
                : zero && this == COSINE ? "is all zeros, and so has no direction for a cosine" : null;
    }

    /** The same for a vector in an index. */
    public static @Nullable String fault(IndexDefinition index, float[] vector) {
        Object wanted = index.ranking().config().get(DIMENSIONS);
        if (wanted instanceof Long dimensions ? vector.length != dimensions : vector.length > MAX_DIMENSIONS) {
            return "has " + vector.length + " dimensions, and the index " + index.name() + " takes "
                    + (wanted != null ? wanted : "at most " + MAX_DIMENSIONS);
        }
        return of(index).fault(vector);
    }
}
