package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.pattern.Pattern;
import dev.catena.internal.pattern.PlanReport;
import dev.catena.internal.pattern.Search;
import dev.catena.internal.pattern.Slots;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Transaction;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The search for a pattern. It plans when first opened, and again when names, indexes or counts have changed. */
public final class PlannedSearch extends Row implements Search {
    private static final int INPUTS_BETWEEN_DRIFT_CHECKS = 64;

    private final Pattern pattern;
    private final boolean planned;
    private @Nullable Scope scope;
    private int inputs;
    private long lastSnapshot;
    private boolean hasRun;
    private boolean released;

    /** @param planned false to search in written order, with no index and no short cut */
    public PlannedSearch(GraphAccess graph, Pattern pattern, boolean planned) {
        super(graph, pattern.slots());
        this.pattern = pattern;
        this.planned = planned;
    }

    /** Whether it may be used again in place of a new search made with these arguments. */
    public boolean serves(GraphAccess other, boolean plannedSearch) {
        return !profiling && planned == plannedSearch && graph.equals(other);
    }

    @Override
    public void open(Object input) {
        attach(graph.transaction(), input);
        hasRun = true;
        boolean opened = false;
        memory.setPaused(false);
        try {
            currentScope().open();
            opened = true;
        } finally {
            leave(opened);
        }
    }

    private Scope currentScope() {
        long snapshot = view().snapshotNumber();
        boolean checksDrift = !profiling && (++inputs % INPUTS_BETWEEN_DRIFT_CHECKS == 0 || snapshot != lastSnapshot);
        lastSnapshot = snapshot;
        boolean checksValues = released;
        released = false;
        if (scope == null
                || scope.catalog.isOutdated()
                || (checksDrift && scope.catalog.hasDrifted())
                || (checksValues && scope.catalog.suitsOtherValues())) {
            Catalog catalog = new Catalog(this, pattern.dialect(), planned);
            List<Constraint> constraints = pattern.constraints();
            long all = slots.size() == Slots.LIMIT ? -1 : Slots.of(slots.size()) - 1;
            scope = new Scope(catalog, constraints, Slots.NONE, all & ~innerSlots(constraints), pattern.goal(), null);
        }
        return scope;
    }

    private static long innerSlots(List<Constraint> constraints) {
        long inner = Slots.NONE;
        for (Constraint constraint : constraints) {
            if (constraint instanceof Constraint.Exists exists) {
                inner |= exists.own() | innerSlots(exists.constraints());
            }
        }
        return inner;
    }

    @Override
    public boolean next() {
        boolean found = false;
        memory.setPaused(false);
        try {
            found = scope != null && scope.next();
        } finally {
            leave(found);
        }
        delivered += found ? 1 : 0;
        return found;
    }

    private void leave(boolean goesOn) {
        if (goesOn) {
            memory.setPaused(true);
        } else {
            memory.close();
        }
    }

    @Override
    public void releaseMemory() {
        memory.close();
    }

    @Override
    public void startProfiling() {
        profiling = true;
        hasRun = false;
        scope = null;
    }

    @Override
    public PlanReport report() {
        if (scope != null && hasRun && profiling && isAttached()) {
            return Reporter.ofRun(scope);
        }
        Transaction transaction = graph.transaction();
        PlannedSearch unopened = new PlannedSearch(graph, pattern, planned);
        unopened.attach(transaction, null);
        return Reporter.ofPlan(unopened.currentScope(), isConstant(pattern.constraints()));
    }

    private static boolean isConstant(List<Constraint> constraints) {
        for (Constraint constraint : constraints) {
            boolean computed = constraint instanceof Constraint.Bound
                    || constraint instanceof Constraint.Filter
                    || constraint instanceof Constraint.Path
                    || (constraint instanceof Constraint.Property property
                            && property.operand() instanceof Operand.Computed)
                    || (constraint instanceof Constraint.Id id && id.operand() instanceof Operand.Computed)
                    || (constraint instanceof Constraint.Exists exists && !isConstant(exists.constraints()));
            if (computed) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void release() {
        if (scope != null) {
            scope.release();
        }
        memory.close();
        released = true;
        Arrays.fill(routes, null);
        attach(null, null);
    }
}
