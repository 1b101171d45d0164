package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.dialect.Functions;
import dev.catena.internal.dialect.Nulls;
import dev.catena.internal.dialect.PropertyReader;
import dev.catena.internal.dialect.ValueTests;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConstantStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** Reads the steps that make values of what a traverser holds or has held. */
final class Projections {
    private Projections() {}

    static boolean isKey(@Nullable String key) {
        return key != null && !Graph.Hidden.isHidden(key);
    }

    static @Nullable String onlyKey(PropertiesStep<?> step) {
        String[] keys = step.getPropertyKeys();
        return keys != null && keys.length == 1 && isKey(keys[0]) ? keys[0] : null;
    }

    /** Properties that are only counted are as many as their values. */
    static boolean values(Walk walk, PropertiesStep<?> step) {
        String[] keys = step.getPropertyKeys();
        if (!walk.at().isElement()
                || keys == null
                || !Arrays.stream(keys).allMatch(Projections::isKey)
                || (step.getReturnType() != PropertyType.VALUE
                        && !(step.getNextStep() instanceof CountGlobalStep
                                && step.getLabels().isEmpty()))) {
            return false;
        }
        Variable element = walk.at().variable();
        if (keys.length == 1 && step.getNextStep() instanceof IsStep<?> is && ValueTests.isPure(is.getPredicate())) {
            // An index can find the elements that have such a value.
            walk.filter(Conditions.test(
                    walk.draft, PropertyReader.of(element, keys[0], PropertyReader.Mode.ALL), is.getPredicate(), true));
        }
        return unwind(
                walk,
                keys.length == 1
                        ? PropertyReader.of(element, keys[0], PropertyReader.Mode.ALL)
                        : new Expression.Call(
                                "values()", new Functions.Values(List.of(keys)), List.of(element), Purity.PURE));
    }

    private static boolean unwind(Walk walk, Expression values) {
        Variable member = walk.draft.variable(Item.Sort.UNKNOWN, null);
        walk.nodes.add(new Node.Unwind(values, member, false));
        walk.moveTo(new Item(member, Item.Sort.UNKNOWN));
        return true;
    }

    static boolean token(Walk walk, T token) {
        Modulators.Value value = Modulators.token(walk.at(), token);
        return value != null && moveTo(walk, new Item(walk.project(value.expression()), Item.Sort.PLAIN));
    }

    static boolean isPlain(@Nullable Object value) {
        return value == null || value instanceof String || value instanceof Number || value instanceof Boolean;
    }

    static boolean constant(Walk walk, ConstantStep<?, ?> step) {
        Object value = step.getConstant();
        return isPlain(value)
                && moveTo(walk, new Item(walk.project(walk.draft.parameter(Nulls.mark(value))), Item.Sort.PLAIN));
    }

    static boolean map(Walk walk, TraversalMapStep<?, ?> step) {
        return moveTo(walk, Modulators.required(walk, step.getLocalChildren().get(0)));
    }

    static boolean selectOne(Walk walk, SelectOneStep<?, ?> step) {
        Item item = step.getPop() == Pop.last
                ? walk.select(step.getScopeKeys().iterator().next())
                : null;
        if (item == null || step.getLocalChildren().isEmpty()) {
            return moveTo(walk, item);
        }
        // A null passes the modulator by.
        return item.sort() != Item.Sort.UNKNOWN
                && item.sort() != Item.Sort.PLAIN
                && moveTo(
                        walk,
                        Modulators.required(walk, item, step.getLocalChildren().get(0)));
    }

    static boolean select(Walk walk, SelectStep<?, ?> step) {
        Iterator<Traversal.Admin<?, ?>> ring = Modulators.ring(step.getLocalChildren());
        Map<Object, Item> entries = new LinkedHashMap<>();
        for (String key : step.getSelectKeys()) {
            Item item = step.getPop() == Pop.last ? walk.select(key) : null;
            Item result = item == null ? null : Modulators.required(walk, item, ring.next());
            if (result == null || entries.put(key, result) != null) {
                return false;
            }
        }
        return moveToMap(walk, entries);
    }

    static boolean project(Walk walk, ProjectStep<?, ?> step) {
        Iterator<Traversal.Admin<?, ?>> ring = Modulators.ring(step.getLocalChildren());
        Map<Object, Item> entries = new LinkedHashMap<>();
        for (String key : step.getProjectKeys()) {
            Traversal.Admin<?, ?> by = ring.next();
            Item result = Modulators.by(walk, by);
            if (result == null || entries.put(key, result) != null) {
                return false;
            }
            if (result == walk.at() || Barriers.alwaysAnswers(Barriers.foldOf(by.getEndStep()))) {
                walk.draft.neverMissing.add(result.variable());
            }
        }
        return moveToMap(walk, entries);
    }

    static boolean moveToMap(Walk walk, Map<Object, Item> entries) {
        List<Object> keys = new ArrayList<>(entries.size());
        List<Expression> values = new ArrayList<>(entries.size());
        entries.forEach((key, item) -> {
            keys.add(key);
            values.add(item.variable());
        });
        Variable map = walk.project(new Expression.Call("map()", new Functions.MapOf(keys), values, Purity.TOTAL));
        return moveTo(walk, new Item(map, Item.Sort.MAP, null, entries));
    }

    static boolean path(Walk walk, PathStep<?> step) {
        if (!walk.knowsPath || walk.loop != null || step.getFromLabel() != null || step.getToLabel() != null) {
            return false;
        }
        Iterator<Traversal.Admin<?, ?>> ring = Modulators.ring(step.getLocalChildren());
        List<Set<String>> labels = new ArrayList<>();
        List<Expression> objects = new ArrayList<>();
        for (Trail place : walk.trail.places()) {
            Item result = Modulators.required(walk, place.item(), ring.next());
            if (result == null) {
                return false;
            }
            labels.add(place.labels());
            objects.add(result.variable());
        }
        return moveTo(
                walk,
                new Item(
                        walk.project(
                                new Expression.Call("path()", new Functions.PathOf(labels), objects, Purity.TOTAL)),
                        Item.Sort.PLAIN));
    }

    private static boolean moveTo(Walk walk, @Nullable Item item) {
        if (item != null) {
            walk.moveTo(item);
        }
        return item != null;
    }
}
