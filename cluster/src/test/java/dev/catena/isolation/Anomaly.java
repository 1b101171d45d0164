package dev.catena.isolation;

import java.util.List;
import java.util.stream.Collectors;

/** A proof that a history is not serializable, with the transactions that it takes. */
record Anomaly(Kind kind, String proof, List<Attempt> attempts) {
    /** Adya's phenomena, and one for an answer that no versions of the transaction's lifetime would give. */
    enum Kind {
        G0,
        G1A,
        G1B,
        G1C,
        G_SINGLE,
        G2_ITEM,
        G2,
        IMPOSSIBLE_READ
    }

    @Override
    public String toString() {
        return kind + ": " + proof
                + attempts.stream()
                        .map(attempt -> "\n" + attempt + ":\n  " + String.join("\n  ", attempt.log))
                        .collect(Collectors.joining());
    }
}
