package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Footprint;
import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.syntax.Change;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.engine.internal.plan.Effect;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * SET and REMOVE. Each change is made for all rows before the next reads anything, and for one row after another. So
 * the changes share a write until one reads what another writes.
 */
final class SetClause {
    private final Compiler compiler;
    private final Inputs inputs;

    private SetClause(Compiler compiler, Inputs inputs) {
        this.compiler = compiler;
        this.inputs = inputs;
    }

    static void translate(Chain chain, Clause.Update update) {
        Compiler compiler = update.removes()
                ? Columns.workOutFirst(
                        chain, update.changes().stream().map(Change::target).toList())
                : chain.compiler();
        Inputs shared = new Inputs();
        List<Effect> effects = new ArrayList<>();
        for (Change change : update.changes()) {
            Inputs own = new Inputs();
            Effect effect = new SetClause(compiler, own).compile(change);
            if (effects.isEmpty() || chain.dependsOnLast()) {
                shared = new Inputs();
                effects = new ArrayList<>();
                chain.write(update.span(), shared, List.of(), inTurn(effects));
            } else {
                chain.amendLast();
            }
            effects.add(shared.adopt(own, effect));
        }
    }

    /** The changes for one row, as MERGE makes them. */
    static Effect compile(Compiler compiler, List<Change> changes, Inputs inputs) {
        return inTurn(
                changes.stream().map(new SetClause(compiler, inputs)::compile).toList());
    }

    private static Effect inTurn(List<Effect> effects) {
        return row -> effects.forEach(effect -> effect.apply(row));
    }

    private int input(Expr expr) {
        return inputs.add(compiler.compile(expr));
    }

    private Effect compile(Change change) {
        int target = input(change.target());
        Edit edit;
        if (change instanceof Change.Assignments assignments) {
            edit = assignments(assignments);
        } else if (change instanceof Change.DynamicProperty property) {
            edit = dynamicProperty(property);
        } else if (change instanceof Change.Properties properties) {
            edit = properties(properties);
        } else {
            edit = relabel((Change.Relabel) change);
        }
        return Located.effect(change.target().span(), row -> {
            Object element = row.input(target);
            if (element != null) {
                edit.apply(element, row);
            }
        });
    }

    private Edit assignments(Change.Assignments change) {
        List<String> keys = change.keys();
        int[] values = change.values().stream().mapToInt(this::input).toArray();
        keys.forEach(key -> compiler.writes(change.target(), Footprint.Fact.PROPERTY, key));
        int[] lasting = lastOfEach(keys);
        return (element, row) -> {
            @Nullable Object[] results = new Object[values.length];
            for (int index = 0; index < values.length; index++) {
                results[index] = row.input(values[index]);
            }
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

    private Edit dynamicProperty(Change.DynamicProperty change) {
        int key = input(change.key());
        int value = input(change.value());
        compiler.writes(change.target(), Footprint.Fact.PROPERTY, null);
        return (element, row) -> set(Run.of(row), element, row.input(key), row.input(value));
    }

    private Edit properties(Change.Properties change) {
        int map = input(change.map());
        if (change.map() instanceof Expr.MapOf literal && !change.replace()) {
            literal.keys().forEach(key -> compiler.writes(change.target(), Footprint.Fact.PROPERTY, key));
        } else {
            compiler.writes(change.target(), Footprint.Fact.PROPERTY, null);
        }
        if (!(change.map() instanceof Expr.MapOf || change.map() instanceof Expr.MapProjection)) {
            compiler.reads(change.map(), Footprint.Fact.PROPERTY, null);
        }
        return (element, row) -> {
            Run run = Run.of(row);
            if (run.hasDeleted(element)) {
                Entities.entriesOf(row.input(map)).values().forEach(value -> discard(run, value));
            } else {
                run.writer().setProperties(element, row.input(map), change.replace());
            }
        };
    }

    private Edit relabel(Change.Relabel change) {
        WrittenNames labels = WrittenNames.of(change.labels(), compiler, inputs);
        change.labels().forEachName(label -> compiler.writes(change.target(), Footprint.Fact.LABEL, label));
        return (element, row) -> Run.of(row).writer().relabel(element, labels.in(row), change.add());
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
        void apply(Object element, Effect.Row row);
    }
}
