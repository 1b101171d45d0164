package dev.catena.cypher.internal.clause;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Footprint;
import dev.catena.cypher.internal.expression.Footprint.Fact;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.run.Writer;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.PathPattern.Direction;
import dev.catena.cypher.internal.syntax.PathPattern.Entity;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Values;
import dev.catena.engine.internal.plan.Effect;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Creates what a path pattern describes, for CREATE and for MERGE: first the nodes, then the relationships. */
final class NewPath {
    private static final int NOWHERE = -1;

    /**
     * @param place the input that has it, if it exists; otherwise its variable's output, if it has one
     * @param properties the input that has them
     */
    private record Part(Entity entity, int place, boolean exists, WrittenNames labels, int properties) {}

    private final Inputs inputs;
    private final List<Variable> outputs;
    private final List<Part> nodes = new ArrayList<>();
    private final List<Part> relationships = new ArrayList<>();
    private final boolean merging;
    private final int pathOutput;

    /**
     * Declares the pattern's new variables.
     *
     * @param searched for MERGE the scope of its search, whose variables are to be filled; otherwise null
     * @param early the properties that an earlier link works out
     * @param outputs is given the variables that it sets
     */
    NewPath(
            Compiler compiler,
            PathPattern path,
            @Nullable Scope<Variable> searched,
            Map<Entity, Expression> early,
            Inputs inputs,
            List<Variable> outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
        merging = searched != null;
        for (Entity entity : path.entities()) {
            Expression map = early.get(entity);
            if (map == null) {
                map = entity.properties() == null
                        ? new Expression.Constant(Map.of())
                        : compiler.compile(entity.properties());
            }
            int properties = inputs.add(map);
            (entity instanceof PathPattern.Node ? nodes : relationships)
                    .add(part(compiler, entity, properties, searched));
        }
        pathOutput = declare(compiler, path.variable(), searched);
    }

    /**
     * The write that goes before MERGE's search, which leads to {@link #create} if a name is new. A search for an unknown name would depend
     * on every name that others bring into use.
     */
    static Node internNames(Compiler compiler, Span span, PathPattern path) {
        Inputs inputs = new Inputs();
        List<WrittenNames> labels = new ArrayList<>();
        List<WrittenNames> types = new ArrayList<>();
        for (Entity entity : path.entities()) {
            (entity instanceof PathPattern.Node ? labels : types)
                    .add(WrittenNames.of(entity.labels(), compiler, inputs));
        }
        return inputs.write(span, List.of(), row -> {
            Writer writer = Run.of(row).writer();
            labels.forEach(names -> writer.labelTokens(names.in(row)));
            types.forEach(names -> writer.typeToken(names.typeIn(row)));
        });
    }

    void create(Effect.Row row) {
        Writer writer = Run.of(row).writer();
        long[] refs = new long[nodes.size()];
        Probe.End[] ends = new Probe.End[merging ? refs.length : 0];
        for (int index = 0; index < refs.length; index++) {
            refs[index] = node(writer, row, index, ends);
        }
        List<Object> path = new ArrayList<>(0);
        for (int index = 0; index < refs.length; index++) {
            long edge = index == 0 ? 0 : relationship(writer, row, index - 1, refs, ends);
            if (pathOutput != NOWHERE) {
                if (index > 0) {
                    path.add(writer.access().edge(writer.transaction(), edge));
                }
                path.add(writer.access().vertex(writer.transaction(), refs[index]));
            }
        }
        if (pathOutput != NOWHERE) {
            row.setOutput(pathOutput, Entities.path(path));
        }
    }

    private long node(Writer writer, Effect.Row row, int index, Probe.End[] ends) {
        Part node = nodes.get(index);
        if (node.exists) {
            if (row.input(node.place) == null) {
                throw node.entity.span().locate(Errors.mismatch("a NODE to attach a relationship to", null));
            }
            long ref = writer.refOf(Kind.VERTEX, row.input(node.place));
            if (merging) {
                ends[index] = new Probe.At(ref);
            }
            return ref;
        }
        Map<?, ?> properties = Entities.entriesOf(row.input(node.properties));
        int[] labels = writer.labelTokens(node.labels.in(row));
        if (merging) {
            Probe.Vertex sought = new Probe.Vertex(labels, sought(writer, node, properties));
            ends[index] = sought;
            if (relationships.isEmpty()) {
                writer.transaction().guardAbsent(sought);
            }
        }
        long ref = writer.createNode(labels);
        properties.forEach((key, value) -> writer.set(Kind.VERTEX, ref, String.valueOf(key), value));
        if (node.place != NOWHERE) {
            row.setOutput(node.place, writer.access().vertex(writer.transaction(), ref));
        }
        return ref;
    }

    private long relationship(Writer writer, Effect.Row row, int index, long[] refs, Probe.End[] ends) {
        Part part = relationships.get(index);
        Direction direction = ((PathPattern.Relationship) part.entity).direction();
        Map<?, ?> properties = Entities.entriesOf(row.input(part.properties));
        int type = writer.typeToken(part.labels.typeIn(row));
        int source = direction == Direction.LEFT ? index + 1 : index;
        int target = direction == Direction.LEFT ? index : index + 1;
        if (merging) {
            Side side = direction == Direction.EITHER ? Side.BOTH : Side.OUT;
            writer.transaction()
                    .guardAbsent(
                            new Probe.Edge(ends[source], side, type, sought(writer, part, properties), ends[target]));
        }
        long ref = writer.createRelationship(refs[source], type, refs[target]);
        properties.forEach((key, value) -> writer.set(Kind.EDGE, ref, String.valueOf(key), value));
        if (part.place != NOWHERE) {
            row.setOutput(part.place, writer.access().edge(writer.transaction(), ref));
        }
        return ref;
    }

    private static Map<Integer, @Nullable Object> sought(Writer writer, Part part, Map<?, ?> properties) {
        Map<Integer, @Nullable Object> sought = new HashMap<>();
        properties.forEach((key, value) -> {
            if (value == null || (value instanceof Double number && number.isNaN())) {
                throw part.entity
                        .span()
                        .locate(Errors.of(
                                CypherException.Type.SEMANTIC_ERROR,
                                "MergeReadOwnWrites",
                                "MERGE could never match `" + key + "`, since its value is " + value));
            }
            sought.put(writer.keyToken(String.valueOf(key)), Values.toStored(value));
        });
        return sought;
    }

    private Part part(Compiler compiler, Entity entity, int properties, @Nullable Scope<Variable> searched) {
        Footprint footprint = compiler.surroundings().footprint();
        Variable known = entity.variable() == null ? null : compiler.scope().find(entity.variable());
        if (known != null) {
            footprint.read(Fact.EXISTENCE, null);
            return new Part(entity, inputs.add(known), true, WrittenNames.NONE, properties);
        }
        WrittenNames labels = WrittenNames.of(entity.labels(), compiler, inputs);
        Fact fact = entity instanceof PathPattern.Node ? Fact.NODES : Fact.RELATIONSHIPS;
        // No label is empty, so this meets only the readers of all nodes.
        footprint.write(fact, "");
        entity.labels().forEachName(label -> footprint.write(fact, label));
        return new Part(entity, declare(compiler, entity.variable(), searched), false, labels, properties);
    }

    private int declare(Compiler compiler, @Nullable String name, @Nullable Scope<Variable> searched) {
        if (name == null) {
            return NOWHERE;
        }
        Variable found = searched == null ? null : searched.find(name);
        outputs.add(found == null ? compiler.declare(name) : compiler.scope().declare(name, found));
        return outputs.size() - 1;
    }
}
