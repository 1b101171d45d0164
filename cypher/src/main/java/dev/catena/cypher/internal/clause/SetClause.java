package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Footprint.Fact;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.syntax.Change;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.value.Entities;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * SET and REMOVE. Each change is made for all rows before the next reads anything, and for one row after another. So
 * the changes share a step until one reads what another writes.
 */
final class SetClause {
    private SetClause() {}

    static void translate(Chain chain, Clause.Update update) {
        Compiler compiler = update.removes()
                ? Columns.workOutFirst(
                        chain, update.changes().stream().map(Change::target).toList())
                : chain.compiler();
        List<Consumer<Object[]>> step = null;
        for (Change change : update.changes()) {
            Consumer<Object[]> action = compile(compiler, change);
            if (step == null || chain.dependsOnLast()) {
                step = new ArrayList<>();
                chain.apply(update.span(), inTurn(step));
            } else {
                chain.amendLast();
            }
            step.add(action);
        }
    }

    /** The changes for one row, as MERGE makes them. */
    static Consumer<Object[]> compile(Compiler compiler, List<Change> changes) {
        return inTurn(changes.stream().map(change -> compile(compiler, change)).toList());
    }

    private static Consumer<Object[]> inTurn(List<Consumer<Object[]>> actions) {
        return row -> actions.forEach(action -> action.accept(row));
    }

    private static Consumer<Object[]> compile(Compiler compiler, Change change) {
        Evaluator target = compiler.compile(change.target());
        Edit edit;
        if (change instanceof Change.Assignments assignments) {
            edit = assignments(compiler, assignments);
        } else if (change instanceof Change.DynamicProperty property) {
            edit = dynamicProperty(compiler, property);
        } else if (change instanceof Change.Properties properties) {
            edit = properties(compiler, properties);
        } else {
            edit = relabel(compiler, (Change.Relabel) change);
        }
        return Chain.located(change.target().span(), row -> {
            Object element = target.evaluate(row);
            if (element != null) {
                edit.apply(element, row);
            }
        });
    }

    private static Edit assignments(Compiler compiler, Change.Assignments change) {
        List<String> keys = change.keys();
        Evaluator[] values = compiler.compileAll(change.values());
        keys.forEach(key -> compiler.writes(change.target(), Fact.PROPERTY, key));
        int[] lasting = lastOfEach(keys);
        return (element, row) -> {
            Object[] results = Evaluator.evaluateAll(values, row);
            for (int index : lasting) {
                set(Run.of(row), element, keys.get(index), results[index]);
            }
        };
    }

    /** Where each key stands for the last time. */
    private static int[] lastOfEach(List<String> keys) {
        Map<String, Integer> positions = new LinkedHashMap<>();
        IntStream.range(0, keys.size()).forEach(index -> positions.put(keys.get(index), index));
        return positions.values().stream().mapToInt(Integer::intValue).toArray();
    }

    private static Edit dynamicProperty(Compiler compiler, Change.DynamicProperty change) {
        Evaluator key = compiler.compile(change.key());
        Evaluator value = compiler.compile(change.value());
        compiler.writes(change.target(), Fact.PROPERTY, null);
        return (element, row) -> set(Run.of(row), element, key.evaluate(row), value.evaluate(row));
    }

    private static Edit properties(Compiler compiler, Change.Properties change) {
        Evaluator map = compiler.compile(change.map());
        if (change.map() instanceof Expr.MapOf literal && !change.replace()) {
            literal.keys().forEach(key -> compiler.writes(change.target(), Fact.PROPERTY, key));
        } else {
            compiler.writes(change.target(), Fact.PROPERTY, null);
        }
        if (!(change.map() instanceof Expr.MapOf || change.map() instanceof Expr.MapProjection)) {
            compiler.reads(change.map(), Fact.PROPERTY, null);
        }
        return (element, row) -> {
            Run run = Run.of(row);
            if (run.hasDeleted(element)) {
                Entities.entriesOf(map.evaluate(row)).values().forEach(value -> discard(run, value));
            } else {
                run.writer().setProperties(element, map.evaluate(row), change.replace());
            }
        };
    }

    private static Edit relabel(Compiler compiler, Change.Relabel change) {
        change.labels().forEach(label -> compiler.writes(change.target(), Fact.LABEL, label));
        return (element, row) -> Run.of(row).writer().relabel(element, change.labels(), change.add());
    }

    private static void set(Run run, Object element, @Nullable Object key, @Nullable Object value) {
        if (run.hasDeleted(element)) {
            discard(run, value);
        } else {
            run.writer().setProperty(element, key, value);
        }
    }

    /** A property set on a deleted element goes with it, as if it had been set first. */
    private static void discard(Run run, @Nullable Object value) {
        run.counts().add(WriteCounts.Change.PROPERTIES_SET, value == null ? 0 : 1);
    }

    /** What a change does to its target, unless that is null. */
    private interface Edit {
        void apply(Object element, Object[] row);
    }
}
