package dev.catena.internal.outline;

import dev.catena.internal.step.PlannedStep;
import dev.catena.internal.structure.GraphAccess;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.jspecify.annotations.Nullable;

/**
 * One traversal's use of its graph's templates. Optimising and lifting a short traversal takes as long as running it.
 * The templates are shared by all threads.
 */
public final class OutlineCache {
    private static final int PLACES = 1024;
    private static final int PLACES_PER_OUTLINE = 4;

    /** A longer outline lists many values, and is not worth its room. */
    private static final int MAX_PARTS = 2000;

    private final Traversal.Admin<?, ?> root;
    private final Outline outline;
    private final AtomicReferenceArray<@Nullable Entry> entries;
    private final int hash;
    private int choice;

    private record Entry(int hash, List<@Nullable Object> parts, Template template) {}

    private static final class Entries {
        final AtomicReferenceArray<@Nullable Entry> all = new AtomicReferenceArray<>(PLACES);
    }

    private OutlineCache(Traversal.Admin<?, ?> root, Outline outline, GraphAccess graph) {
        this.root = root;
        this.outline = outline;
        this.entries = graph.attachment(Entries.class, Entries::new).all;
        this.hash = HashCommon.mix(outline.parts.hashCode());
    }

    /**
     * Null for a traversal that cannot be known again.
     *
     * @param strategies the names of those that are going to optimise it, none of which may have any state
     */
    public static @Nullable OutlineCache of(Traversal.Admin<?, ?> root, GraphAccess graph, String strategies) {
        TraversalSideEffects effects = root.getSideEffects();
        boolean bare = effects.getSackInitialValue() == null && effects.keys().isEmpty();
        Outline outline = bare ? Outline.of(root, strategies) : null;
        return outline == null || outline.parts.size() > MAX_PARTS ? null : new OutlineCache(root, outline, graph);
    }

    /** Plans the traversal as another with its outline was, and says whether there has been one. */
    public boolean recall() {
        for (Entry entry;
                choice < PLACES_PER_OUTLINE && (entry = entries.get(hash + choice & PLACES - 1)) != null;
                choice++) {
            if (entry.hash == hash && entry.parts.equals(outline.parts)) {
                entry.template.apply(root, outline);
                return true;
            }
        }
        return false;
    }

    /** Keeps what the traversal has become, if that is one planned step. */
    public void remember() {
        Template template = root.getSteps().size() == 1
                        && root.getStartStep() instanceof PlannedStep step
                        && step.form().standsAlone()
                ? Template.of(outline, step)
                : null;
        if (template != null) {
            int place = choice < PLACES_PER_OUTLINE
                    ? choice
                    : ThreadLocalRandom.current().nextInt(PLACES_PER_OUTLINE);
            entries.set(hash + place & PLACES - 1, new Entry(hash, outline.parts, template));
        }
    }
}
