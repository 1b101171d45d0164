package dev.catena.cypher.internal.clause;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.DynamicNames;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.engine.internal.plan.Effect;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The labels, or the type, that a write gives or takes.
 *
 * @param fixed the names, if the statement spells them all out
 * @param dynamic the input for each dynamic part
 */
record WrittenNames(Labels labels, @Nullable List<String> fixed, List<Integer> dynamic) {
    static final WrittenNames NONE = new WrittenNames(Labels.UNCONSTRAINED, List.of(), List.of());

    static WrittenNames of(Labels labels, Compiler compiler, Inputs inputs) {
        return new WrittenNames(
                labels,
                labels.required(),
                labels.dynamics().stream()
                        .map(part -> inputs.add(DynamicNames.compile(compiler, part)))
                        .toList());
    }

    /** Each once, in the order written. */
    List<String> in(Effect.Row row) {
        if (fixed != null) {
            return fixed;
        }
        Iterator<Integer> inputs = dynamic.iterator();
        return Objects.requireNonNull(labels.resolve(part -> part.with(DynamicNames.given(row.input(inputs.next()))))
                .required());
    }

    String typeIn(Effect.Row row) {
        List<String> types = in(row);
        if (types.size() != 1) {
            throw Errors.of(
                    CypherException.Type.ARGUMENT_ERROR,
                    "NoSingleRelationshipType",
                    "A relationship to create expected exactly one type but found " + types.size());
        }
        return types.get(0);
    }
}
