package dev.catena.cli.internal.print;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.server.internal.value.AnswerSize;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one statement, to be read once.
 *
 * @param bare whether each row is one Gremlin result rather than named columns
 * @param memory for the rows that a printer holds, and their text
 */
public record Rows(List<String> columns, Iterator<List<@Nullable Object>> rows, boolean bare, Reservation memory) {
    private static final String ACTIVITY = "Printing the answer";

    public static Rows ofValues(Iterator<?> values, Reservation memory) {
        return new Rows(List.of("result"), IteratorUtils.map(values, Collections::singletonList), true, memory);
    }

    /** Counts what printing a value takes, until the reservation is closed. */
    void reserveFor(@Nullable Object value) {
        AnswerSize.report(value, bytes -> memory.add(bytes, ACTIVITY));
    }
}
