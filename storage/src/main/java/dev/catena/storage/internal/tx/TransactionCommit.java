package dev.catena.storage.internal.tx;

import dev.catena.storage.ConstraintException;
import dev.catena.storage.DuplicateException;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.apply.ChangeCodec;
import dev.catena.storage.internal.apply.RuleCheck;
import dev.catena.storage.internal.apply.RuleViolation;
import dev.catena.storage.internal.apply.UniqueViolation;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.commit.Staging;
import dev.catena.storage.internal.graph.IndexKeys;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.isolation.ReadValidator;
import dev.catena.storage.internal.isolation.StaleRead;
import dev.catena.storage.internal.value.ValueCodec;
import dev.catena.storage.internal.value.Values;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Takes one transaction's write set through the committer. */
final class TransactionCommit implements CommitRequest.Owner {
    private final Core core;
    private final StoreTransaction transaction;
    private final WriteSet writes;
    private final ChangeCodec changes = new ChangeCodec();
    final CommitRequest request = new CommitRequest(changes.bytes(), this);

    TransactionCommit(Core core, StoreTransaction transaction, WriteSet writes) {
        this.core = core;
        this.transaction = transaction;
        this.writes = writes;
    }

    /** If it throws, the request's state says what became of the writes. */
    void run() {
        LongArrayList newIndexes = new LongArrayList(0);
        try {
            for (IndexDefinition index : writes.createdIndexes) {
                long id = core.serials().getAndIncrement();
                newIndexes.add(id);
                IndexBuilder.build(core, id, index);
            }
            if (transaction.user != null && !transaction.user.isEmpty()) {
                changes.setUser(transaction.user);
            }
            Staging staging = core.committer().staging();
            staging.awaitRemovalOf(writes::involves);
            WriteSetEncoder.encodeRemovals(writes, changes);
            request.removals = LargeRemovals.of(
                    writes, transaction.stored, transaction.schema, changes.bytes(), staging.threshold());
            WriteSetEncoder.encodeRest(writes, changes);
            if (!writes.vertices.inOrder.isEmpty()) {
                changes.reserveSerials(core.serials().get());
            }
            newIndexes.forEach(changes::finishIndex);
            if (transaction.reads != null) {
                WriteFootprints.recordMergedReads(writes, transaction.reads);
            }
            core.concurrency()
                    .turns()
                    .yielding(() -> WriteFootprints.written(writes, transaction.stored), () -> core.commit(request));
        } catch (UniqueViolation violation) {
            throw blame(violation);
        } catch (RuleViolation violation) {
            throw blame(violation);
        } catch (Clash clash) {
            throw lost(clash.asConflict(transaction.stored));
        } catch (StaleRead stale) {
            throw lost(explain(stale));
        } catch (ConflictException conflict) {
            throw lost(conflict);
        } finally {
            if (request.state == CommitRequest.State.NOT_STORED) {
                newIndexes.forEach(id -> IndexBuilder.abandon(core, id));
            }
        }
    }

    private ConflictException lost(ConflictException conflict) {
        Footprint reliedOn = WriteFootprints.reliedOn(writes);
        if (transaction.reads != null) {
            reliedOn.addAll(transaction.reads.footprint());
        }
        return core.committer().count(conflict.relyingOn(reliedOn));
    }

    private ConflictException explain(StaleRead stale) {
        try (StoreTransaction latest = StoreTransaction.begin(core)) {
            return readValidator().explain(stale, latest.stored, latest.schema);
        }
    }

    private ReadValidator readValidator() {
        return new ReadValidator(transaction.stored, snapshotNumber(), transaction.schema, transaction.knownNames);
    }

    /** A duplicate that the transaction could see is its own mistake; one that it could not is a conflict. */
    private StoreException blame(UniqueViolation violation) {
        String message = String.valueOf(violation.getMessage());
        if (holds(violation, violation.first) && holds(violation, violation.second)) {
            return new DuplicateException(message, writes.createdIndexes.contains(violation.index));
        }
        return lost(new ConflictException("Conflict with another transaction. " + message));
    }

    private StoreException blame(RuleViolation violation) {
        String message = String.valueOf(violation.getMessage());
        if (new RuleCheck(violation.constraint).isBrokenBy(transaction.view, violation.ref)) {
            return new ConstraintException(message, writes.createdIndexes.contains(violation.constraint));
        }
        return lost(new ConflictException("Conflict with another transaction. " + message));
    }

    private boolean holds(UniqueViolation violation, long ref) {
        IndexKeys keys = new IndexKeys(violation.index, transaction.stored.pages.pageBytes());
        return transaction.exists(violation.index.kind(), ref)
                && keys.tuples(transaction.view, ref).stream().anyMatch(tuple -> Values.same(tuple, violation.values));
    }

    @Override
    public long snapshotNumber() {
        return transaction.snapshotNumber();
    }

    @Override
    public void validate(StoredGraph now, Schema schema) {
        new Assumptions(writes, snapshot(), new Validator(now, schema, snapshotNumber())).state(now::hasSuppliedIds);
        if (transaction.reads != null) {
            readValidator().validate(transaction.reads, now, schema);
        }
    }

    @Override
    public byte[] expectations() {
        SnapshotView snapshot = snapshot();
        ExpectationCodec encoded = new ExpectationCodec(snapshot, snapshotNumber());
        new Assumptions(writes, snapshot, encoded).state(kind -> true);
        if (transaction.reads != null) {
            readValidator().encode(transaction.reads, encoded.beginReads());
        }
        return encoded.toArray();
    }

    private SnapshotView snapshot() {
        return new SnapshotView(transaction.stored, transaction.schema, ValueCodec.OPAQUE);
    }

    @Override
    public void committed() {
        transaction.unpin();
    }
}
