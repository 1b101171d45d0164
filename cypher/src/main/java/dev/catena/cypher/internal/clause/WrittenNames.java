package dev.catena.cypher.internal.clause;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.DynamicNames;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.engine.internal.plan.Effect;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The labels, or the type, that a write gives or takes.
 *
 * @param fixed those that the statement spells out
 * @param dynamic the inputs that have the others
 */
record WrittenNames(List<String> fixed, List<Integer> dynamic) {
static final WrittenNames NONE = new WrittenNames(List.of(), List.of());

static WrittenNames of(Labels labels, Compiler compiler, Inputs inputs) {
return new WrittenNames(Objects.requireNonNull(labels.resolve(part -> Labels.UNCONSTRAINED).required()),
 labels.dynamics().stream().map(part -> inputs.add(DynamicNames.compile(compiler, part))).toList()); }

/** Each once. */
List<String> in(Effect.Row row) {
if (dynamic.isEmpty()) { return fixed; }
Set<String> names = new LinkedHashSet<>(fixed);
dynamic.forEach(input -> names.addAll(DynamicNames.given(row.input(input))));
return List.copyOf(names); }

String typeIn(Effect.Row row) {
List<String> types = in(row);
if (types.size() != 1) { throw Errors.of(CypherException.Type.ARGUMENT_ERROR, "NoSingleRelationshipType", "A relationship to create expected exactly one type but found " + types.size()); }
return types.get(0); }
}
