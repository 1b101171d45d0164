package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.step.Rows;
import dev.catena.cypher.internal.syntax.Clause;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** UNWIND. */
final class UnwindClause {
    private UnwindClause() {}

    static void translate(Chain chain, Clause.Unwind unwind) {
        Evaluator list = chain.compiler().compile(unwind.list());
        int slot = chain.compiler()
                .declareMember(unwind.variable().name(), unwind.list())
                .slot();
        chain.expand(
                unwind.span(),
                row -> Rows.of(membersOf(list.evaluate(row)).iterator(), member -> with(row, slot, member)));
    }

    /** Null has no members, and what is no list is its own one member. */
    static List<?> membersOf(@Nullable Object value) {
        return value == null ? List.of() : value instanceof List<?> list ? list : List.of(value);
    }

    static Object[] with(Object[] row, int slot, @Nullable Object value) {
        Object[] copy = row.clone();
        copy[slot] = value;
        return copy;
    }
}
