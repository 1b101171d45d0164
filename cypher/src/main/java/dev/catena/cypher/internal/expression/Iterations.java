package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Holding;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Expr.Quantified.Quantifier;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The expressions that run over a list, with a variable of their own. Over null they give null. */
final class Iterations {
    private Iterations() {}

    static Evaluator comprehension(Compiler compiler, Expr.Comprehension comprehension) {
        Evaluator source = compiler.compile(comprehension.source());
        Compiler inside = compiler.inner();
        int slot = inside.declare(comprehension.variable()).slot();
        Evaluator where = comprehension.where() == null ? row -> true : inside.compile(comprehension.where());
        Evaluator result = comprehension.result() == null ? row -> row[slot] : inside.compile(comprehension.result());
        return row -> {
            List<?> members = listOrNull(source.evaluate(row));
            if (members == null) {
                return null;
            }
            List<@Nullable Object> results = new ArrayList<>();
            try (Holding memory = new Holding(Run.of(row), "A list comprehension")) {
                long built = Run.of(row).memory().builtBytes();
                for (Object member : members) {
                    startRound(row, built);
                    row[slot] = member;
                    if (where.holds(row)) {
                        Object value = result.evaluate(row);
                        memory.addValue(value);
                        results.add(value);
                    }
                }
                memory.handOver(row, built);
            }
            return results;
        };
    }

    static Evaluator quantified(Compiler compiler, Expr.Quantified quantified) {
        Evaluator source = compiler.compile(quantified.source());
        Compiler inside = compiler.inner();
        int slot = inside.declare(quantified.variable()).slot();
        Evaluator where = inside.compile(quantified.where());
        Quantifier quantifier = quantified.quantifier();
        // Each is settled by finding so many members of one truth value.
        boolean sought = quantifier != Quantifier.ALL;
        int settling = quantifier == Quantifier.SINGLE ? 2 : 1;
        return row -> {
            List<?> members = listOrNull(source.evaluate(row));
            if (members == null) {
                return null;
            }
            int found = 0;
            boolean unknown = false;
            long built = Run.of(row).memory().builtBytes();
            for (Object member : members) {
                startRound(row, built);
                row[slot] = member;
                Boolean truth = Evaluator.truth(where.evaluate(row));
                unknown |= truth == null;
                if (truth != null && truth == sought && ++found == settling) {
                    return quantifier == Quantifier.ANY;
                }
            }
            return unknown ? null : quantifier == Quantifier.SINGLE ? found == 1 : quantifier != Quantifier.ANY;
        };
    }

    static Evaluator reduce(Compiler compiler, Expr.Reduce reduce) {
        Evaluator initial = compiler.compile(reduce.initial());
        Evaluator source = compiler.compile(reduce.source());
        Compiler inside = compiler.inner();
        int slot = inside.declare(reduce.variable()).slot();
        int accumulator = inside.declare(reduce.accumulator()).slot();
        Evaluator step = inside.compile(reduce.step());
        return row -> {
            List<?> members = listOrNull(source.evaluate(row));
            if (members == null) {
                return null;
            }
            row[accumulator] = initial.evaluate(row);
            long built = Run.of(row).memory().builtBytes();
            for (Object member : members) {
                startRound(row, built);
                row[slot] = member;
                row[accumulator] = step.evaluate(row);
            }
            return row[accumulator];
        };
    }

    private static void startRound(Object[] row, long builtBeforeLoop) {
        Limits.stopIfInterrupted();
        Run.of(row).memory().startRound(row, builtBeforeLoop);
    }

    private static @Nullable List<?> listOrNull(@Nullable Object value) {
        if (value == null || value instanceof List) {
            return (List<?>) value;
        }
        throw Errors.mismatch("LIST", value);
    }
}
