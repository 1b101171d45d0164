package dev.catena.cypher.internal.apoc;

import dev.catena.cypher.internal.apoc.LabelFilter.Role;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.plugin.Call;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The search behind {@code apoc.path}. It finds each path when that is asked for, so a limit ends the work. */
final class Expansion extends Spliterators.AbstractSpliterator<Expansion.Step> {
    /** The end of a path. */
    record Step(@Nullable Step before, long edge, long node, int depth) {}

    /** What a path may not meet twice, and where. */
    enum Uniqueness {
        RELATIONSHIP_PATH,
        NODE_PATH,
        RELATIONSHIP_GLOBAL,
        NODE_GLOBAL,
        RELATIONSHIP_LEVEL,
        NODE_LEVEL,
        NONE
    }

    private record Visit(long ref, int level) {}

    private static final int STEP_BYTES = 96;

    private final Call call;
    private final GraphView view;
    private final Uniqueness uniqueness;
    private final long minLevel;
    private final long maxLevel;
    private final boolean breadthFirst;
    private final boolean filtersStart;
    private final boolean sequenceBeginsAtStart;
    private final List<LabelFilter> labels = new ArrayList<>();
    private final List<RelationshipFilter> relationships = new ArrayList<>();
    private final Map<Role, Set<Long>> nodes = new EnumMap<>(Role.class);
    private final boolean givesOnlyEnds;
    private final Iterator<Long> starts;
    private final Deque<Branch> branches = new ArrayDeque<>();
    private final Set<Visit> visited = new HashSet<>();

    Expansion(Call call, Config config, Uniqueness uniqueness) {
        super(Long.MAX_VALUE, ORDERED);
        this.call = call;
        this.view = Elements.access(call).transaction();
        this.uniqueness = uniqueness;
        this.minLevel = config.integer("minLevel", -1);
        this.maxLevel = config.integer("maxLevel", -1) < 0 ? Long.MAX_VALUE : config.integer("maxLevel", -1);
        this.breadthFirst = config.flag("bfs", true);
        this.filtersStart = config.flag("filterStartNode", false);
        this.sequenceBeginsAtStart = config.flag("beginSequenceAtStart", true);
        this.starts = Elements.refs(call, Kind.VERTEX, call.orNull(0)).iterator();
        readFilters(config);
        Map.of(
                        Role.ALLOWED,
                        config.list("allowlistNodes", "whitelistNodes"),
                        Role.DENIED,
                        config.list("denylistNodes", "blacklistNodes"),
                        Role.END,
                        config.list("endNodes"),
                        Role.TERMINATOR,
                        config.list("terminatorNodes"))
                .forEach((role, given) -> {
                    if (!given.isEmpty()) {
                        nodes.put(role, new HashSet<>(Elements.refs(call, Kind.VERTEX, given)));
                    }
                });
        this.givesOnlyEnds = labels.stream().anyMatch(filter -> filter.has(Role.END) || filter.has(Role.TERMINATOR));
    }

    private void readFilters(Config config) {
        Store store = Elements.access(call).store();
        Consumer<String> addLabels = text -> labels.add(new LabelFilter(text, store.labels()));
        Consumer<String> addTypes = text -> relationships.add(RelationshipFilter.parse(text, store.types()));
        String sequence = config.text("sequence", "");
        if (sequence.isBlank()) {
            Stream.of(config.text("labelFilter", "").split(",", -1)).forEach(addLabels);
            Stream.of(config.text("relationshipFilter", "").split(",", -1)).forEach(addTypes);
            return;
        }
        String[] parts = sequence.split(",", -1);
        if (parts.length < 2) {
            throw Errors.argument("A sequence needs labels and relationships in turn, not only " + sequence);
        }
        for (int index = 0; index < parts.length; index++) {
            ((index % 2 == 0) == sequenceBeginsAtStart ? addLabels : addTypes).accept(parts[index]);
        }
    }

    @Override
    public boolean tryAdvance(Consumer<? super Step> found) {
        for (Step step = next(); step != null; step = next()) {
            call.checkCancelled();
            if (isNew(step) && visit(step)) {
                found.accept(step);
                return true;
            }
        }
        return false;
    }

    private @Nullable Step next() {
        while (true) {
            if (starts.hasNext() && (breadthFirst || branches.isEmpty())) {
                return new Step(null, GraphView.NONE, starts.next(), 0);
            } else if (branches.isEmpty()) {
                return null;
            }
            Step step = branches.getFirst().next();
            if (step != null) {
                return step;
            }
            branches.removeFirst();
            // In a search by breadth, the steps after it still hold it.
            call.reserve(breadthFirst ? 0 : -STEP_BYTES);
        }
    }

    private boolean isNew(Step step) {
        return switch (uniqueness) {
            case NONE -> true;
            case NODE_GLOBAL -> firstVisit(step.node, 0);
            case NODE_LEVEL -> firstVisit(step.node, step.depth);
            case RELATIONSHIP_GLOBAL -> step.depth == 0 || firstVisit(step.edge, 0);
            case RELATIONSHIP_LEVEL -> step.depth == 0 || firstVisit(step.edge, step.depth);
            case NODE_PATH, RELATIONSHIP_PATH -> {
                for (Step earlier = step.before; earlier != null; earlier = earlier.before) {
                    if (uniqueness == Uniqueness.NODE_PATH ? earlier.node == step.node : earlier.edge == step.edge) {
                        yield false;
                    }
                }
                yield true;
            }
        };
    }

    private boolean firstVisit(long ref, int level) {
        boolean first = visited.add(new Visit(ref, level));
        call.reserve(first ? STEP_BYTES : 0);
        return first;
    }

    /** Goes on from a step if it may, and says whether its path is a result. */
    private boolean visit(Step step) {
        boolean endsListed = nodes.containsKey(Role.END) || nodes.containsKey(Role.TERMINATOR);
        boolean result = step.depth >= minLevel;
        boolean goesOn = step.depth < maxLevel;
        if (step.depth == 0 && !(filtersStart && sequenceBeginsAtStart)) {
            result &= !givesOnlyEnds && !endsListed;
        } else {
            LabelFilter filter = labels.get((step.depth - (sequenceBeginsAtStart ? 0 : 1)) % labels.size());
            boolean terminator = filter.gives(Role.TERMINATOR, view, step.node);
            boolean end = terminator || filter.gives(Role.END, view, step.node);
            boolean listedEnd = isListed(Role.END, step) || isListed(Role.TERMINATOR, step);
            if (filter.gives(Role.DENIED, view, step.node)
                    || isListed(Role.DENIED, step)
                    || (!end && filter.has(Role.ALLOWED) && !filter.gives(Role.ALLOWED, view, step.node))
                    || (!listedEnd && nodes.containsKey(Role.ALLOWED) && !isListed(Role.ALLOWED, step))) {
                return false;
            }
            goesOn &= step.depth < minLevel || !(terminator || isListed(Role.TERMINATOR, step));
            result &= (end || !givesOnlyEnds) && (listedEnd || !endsListed);
        }
        if (goesOn) {
            call.reserve(STEP_BYTES);
            if (breadthFirst) {
                branches.addLast(new Branch(step));
            } else {
                branches.addFirst(new Branch(step));
            }
        }
        return result;
    }

    private boolean isListed(Role role, Step step) {
        return nodes.getOrDefault(role, Set.of()).contains(step.node);
    }

    /** A sequence that does not begin at the start uses its first relationship only to get there. */
    private RelationshipFilter filterAfter(int depth) {
        int skipped = sequenceBeginsAtStart || relationships.size() == 1 ? 0 : 1;
        return relationships.get(depth < skipped ? 0 : skipped + (depth - skipped) % (relationships.size() - skipped));
    }

    /** The steps after one step: first out of its node, and then into it. */
    private final class Branch {
        private final Step from;
        private @Nullable Side side;
        private @Nullable EdgeCursor edges;

        Branch(Step from) {
            this.from = from;
        }

        @Nullable
        Step next() {
            RelationshipFilter filter = filterAfter(from.depth);
            while (true) {
                while (edges != null && edges.next()) {
                    if (side == Side.OUT || edges.neighbour() != from.node || !filter.takes(Side.OUT, edges.type())) {
                        return new Step(from, edges.ref(), edges.neighbour(), from.depth + 1);
                    }
                }
                if (side == Side.IN) {
                    return null;
                }
                side = side == null ? Side.OUT : Side.IN;
                int[] types = filter.on(side);
                edges = types == null ? null : view.edges(from.node, side, types);
            }
        }
    }
}
