package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.LongIds;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.BinaryOperation;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.RunMemory;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whether a value is in a collection. One that many rows share is hashed, if languages agree about its members. */
final class MembershipTest extends Condition {
    private static final int MEMBER_BYTES = 48;

    private final Execution execution;
    private final BinaryOperation operation;
    private final Evaluator left;
    private final Evaluator right;
    private final RunMemory.Account memory;

    private @Nullable Object collection;
    private long version;
    private int uses;

    /** The one type of all its members; text is among the objects. It is none while they are not hashed. */
    private Vector.Type memberType = Vector.Type.NONE;

    private final LongIds numbers = new LongIds();
    private Set<Object> texts = Set.of();

    MembershipTest(Evaluators evaluators, Expression.Compare test) {
        super(evaluators.execution());
        this.execution = evaluators.execution();
        this.operation = test.test();
        this.left = evaluators.of(test.left());
        this.right = evaluators.of(test.right());
        this.memory = execution.memory.account("A list's hash table");
    }

    @Override
    void test(Batch batch, int[] rows, int count, long[] truths) {
        Vector values = left.evaluate(batch, rows, count);
        Vector collections = right.evaluate(batch, rows, count);
        Vector.Type type = values.type.isWhole() ? Vector.Type.LONG : values.type;
        if (collection != null && version != execution.transactionNumber()) {
            turnTo(null);
        }
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            Object members = collections.get(row);
            if (members != collection) {
                turnTo(members);
            } else if (uses < 2 && ++uses == 2 && members instanceof Collection<?> several) {
                hash(several);
            }
            if (type != memberType || values.isNull(row)) {
                truths[row] = bitsOf(operation.apply(values.get(row), members));
            } else if (type != Vector.Type.OBJECT) {
                truths[row] = numbers.get(values.longs[row]) == LongIds.NONE ? 0 : 1;
            } else {
                Object value = values.objects[row];
                truths[row] = value instanceof String
                        ? texts.contains(value) ? 1 : 0
                        : bitsOf(operation.apply(value, members));
            }
        }
    }

    private void turnTo(@Nullable Object members) {
        if (version != execution.transactionNumber()) {
            version = execution.transactionNumber();
            execution.onEnd(() -> collection = null);
            execution.onEnd(this::forget);
        }
        collection = members;
        uses = 1;
        forget();
    }

    private void forget() {
        if (memberType != Vector.Type.NONE) {
            memberType = Vector.Type.NONE;
            numbers.clear();
            texts = Set.of();
            memory.resize(0);
        }
    }

    private void hash(Collection<?> members) {
        Object first = members.isEmpty() ? null : members.iterator().next();
        Vector.Type type = typeOf(first);
        if (type == Vector.Type.NONE || !memory.resizeIfSpare((long) MEMBER_BYTES * members.size())) {
            return;
        }
        memberType = type;
        texts = new HashSet<>();
        for (Object member : members) {
            long bits =
                    typeOf(member) != type ? Vector.NULL : type == Vector.Type.OBJECT ? 0 : result.bitsOf(type, member);
            if (bits == Vector.NULL) {
                forget();
                return;
            } else if (type == Vector.Type.OBJECT) {
                texts.add(member);
            } else {
                numbers.putIfAbsent(bits, 0, 0);
            }
        }
    }

    private Vector.Type typeOf(@Nullable Object member) {
        Vector.Type type = result.typeOf(member);
        if (type.isWhole()) {
            return Vector.Type.LONG;
        }
        return type.isElement() || member instanceof String ? type : Vector.Type.NONE;
    }
}
