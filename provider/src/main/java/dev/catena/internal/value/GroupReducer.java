package dev.catena.internal.value;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/**
 * Adds to the side effect of {@code group(key)} or {@code groupCount(key)} by value. That map cannot be a {@link
 * GroupMap}: it may be the user's own, and otherwise TinkerPop promises its class.
 */
final class GroupReducer implements BinaryOperator<Map<Object, Object>>, Serializable {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("serial") // TinkerPop's reducers are serializable.
    private final BinaryOperator<Map<Object, Object>> stock;

    /** A graph computer fills several maps with one reducer. */
    private transient @Nullable Map<Object, GroupKeys> keysByMap;

    private GroupReducer(BinaryOperator<Map<Object, Object>> stock) {
        this.stock = stock;
    }

    /**
     * Leaves a user's own reducer alone.
     *
     * @param newer takes the place of the stock reducer that is registered, unless it is null
     */
    static void install(Step<?, ?> step, String key, @Nullable BinaryOperator<Map<Object, Object>> newer) {
        TraversalSideEffects sideEffects =
                TraversalHelper.getRootTraversal(step.getTraversal()).getSideEffects();
        BinaryOperator<Map<Object, Object>> present = sideEffects.exists(key) ? sideEffects.getReducer(key) : null;
        Object stock = present instanceof GroupReducer ours ? ours.stock : present;
        if (present != null
                && (stock instanceof GroupStep.GroupBiOperator || stock instanceof GroupCountStep.GroupCountBiOperator)
                && (newer != null || stock == present)) {
            sideEffects.register(key, null, new GroupReducer(newer != null ? newer : present));
        }
    }

    @Override
    public Map<Object, Object> apply(Map<Object, Object> groups, Map<Object, Object> added) {
        if (added.keySet().stream().allMatch(GremlinValues::equalsOnlyItsOwnKind)) {
            return stock.apply(groups, added);
        }
        GroupKeys keys = keysOf(groups);
        Map<@Nullable Object, Object> rekeyed = new HashMap<>();
        added.forEach((value, group) -> {
            Object key = keys.find(value, groups::containsKey);
            keys.add(key);
            rekeyed.put(key, group);
        });
        return stock.apply(groups, rekeyed);
    }

    private synchronized GroupKeys keysOf(Map<Object, Object> groups) {
        if (keysByMap == null) {
            keysByMap = Caffeine.newBuilder()
                    .weakKeys()
                    .executor(Runnable::run)
                    .<Object, GroupKeys>build()
                    .asMap();
        }
        return keysByMap.computeIfAbsent(groups, same -> {
            GroupKeys keys = new GroupKeys();
            groups.keySet().forEach(keys::add);
            return keys;
        });
    }
}
