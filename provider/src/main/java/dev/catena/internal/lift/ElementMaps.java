package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.internal.dialect.PropertyReader;
import dev.catena.internal.dialect.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.UnfoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.WithOptions;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** Reads {@code valueMap()} and {@code elementMap()}. */
final class ElementMaps {
    private ElementMaps() {}

    static boolean valueMap(Walk walk, PropertyMapStep<?, ?> step) {
        Traversal.Admin<?, ?> by = step.getValueTraversal();
        boolean ofVertex = walk.at().sort() == Item.Sort.VERTEX;
        boolean unfolds =
                by != null && by.getSteps().size() == 1 && by.getStartStep() instanceof UnfoldStep && ofVertex;
        List<T> tokens = new ArrayList<>(2);
        if ((step.getIncludedTokens() & WithOptions.ids) != 0) {
            tokens.add(T.id);
        }
        if ((step.getIncludedTokens() & WithOptions.labels) != 0) {
            tokens.add(T.label);
        }
        return walk.at().isElement()
                && step.getReturnType() == PropertyType.VALUE
                && step.getPropertyTraversal() == null
                && (by == null || unfolds)
                && toMap(
                        walk,
                        tokens,
                        step.getPropertyKeys(),
                        unfolds ? Shape.FIRST : ofVertex ? Shape.LIST : Shape.LAST);
    }

    static boolean elementMap(Walk walk, ElementMapStep<?, ?> step) {
        return walk.at().sort() == Item.Sort.VERTEX
                && toMap(walk, List.of(T.id, T.label), step.getPropertyKeys(), Shape.LAST);
    }

    private static boolean toMap(Walk walk, List<T> tokens, String @Nullable [] keys, Shape shape) {
        Item element = walk.at();
        if (keys == null || !Arrays.stream(keys).allMatch(Projections::isKey)) {
            return false;
        } else if (keys.length == 0) {
            Expression map = new Expression.Call(
                    "map()", new Shape.OfAllKeys(shape, tokens), List.of(element.variable()), Purity.PURE);
            walk.moveTo(new Item(walk.project(map), Item.Sort.UNKNOWN));
            return true;
        }
        Map<Object, Item> entries = new LinkedHashMap<>();
        for (T token : tokens) {
            Expression value =
                    Objects.requireNonNull(Modulators.token(element, token)).expression();
            entries.put(token, new Item(walk.project(value), Item.Sort.PLAIN));
        }
        for (String key : keys) {
            Expression value = shape.of(PropertyReader.of(element.variable(), key, PropertyReader.Mode.ALL));
            entries.put(key, new Item(walk.project(value), shape == Shape.LIST ? Item.Sort.LIST : Item.Sort.UNKNOWN));
        }
        return Projections.moveToMap(walk, entries);
    }
}
