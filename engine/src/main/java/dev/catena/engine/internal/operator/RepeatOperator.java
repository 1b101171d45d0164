package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.batch.Selections;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.batch.Way;
import dev.catena.engine.internal.group.GroupTable;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Loop;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Estimate;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.engine.internal.run.Subplan;
import dev.catena.engine.internal.spill.RowBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a loop breadth first, a batch of rows at a time. Input rows whose rounds stay narrow go through it together, unless
 * their order matters.
 */
public final class RepeatOperator extends Operator {
    private static final String ACTIVITY = "A loop";
    private static final int GUESSED_ROUNDS = 3;
    private static final int WIDE_ROUND = 4 * Batch.MAX_ROWS;

    private final Node.Repeat repeat;
    private final HeldColumns inputs;
    private final RowBuffer starts;
    private final Subplan body;
    private final int[] visitColumns;
    private final Evaluator until;
    private final Evaluator emit;
    private final Evaluator wanted;
    private final boolean keepsWays;
    private final @Nullable Vector history;
    private final GroupTable seen;
    private final boolean visitsOnce;
    private final RunMemory.Account memory;

    /** The rows that are going through the body, and those that have just come to a start or out of the body. */
    private final Rows going;

    private final Rows arrived;
    private Round present;
    private Round following;
    private int[] chosen = {};
    private int[] staying = {};

    /** How often the present round's rows have been through the body. */
    private int rounds;

    private int nextStart;
    private int groupEnd;
    private int groupSize;
    private int widest;
    private int nextRow;
    private long work;
    private long wayBytes;
    private boolean finished;

    /** A batch with the loop's own columns. */
    private final class Rows {
        final Batch batch = new Batch();
        final Vector[] carried = execution.newVectors(inputs.width());
        final Vector start = execution.newVector();
        final Vector current = execution.newVector();
        final Vector way = execution.newVector();
        final Vector round = execution.newVector();
        int[] startOf = {};

        void reset(int count) {
            batch.reset(count);
            startOf = Batch.withRoom(startOf, count);
        }

        void complete(int times) {
            long[] numbers = start.asLongs(Vector.Type.LONG, batch.size);
            for (int i = 0; i < batch.size; i++) {
                numbers[i] = startOf[i];
            }
            for (int column = 0; column < carried.length; column++) {
                carried[column].gather(starts.columns[column], startOf, batch.size);
            }
            Arrays.fill(round.asLongs(Vector.Type.INTEGER, batch.size), 0, batch.size, times);
            inputs.install(carried, batch);
            batch.setColumn(inputs.width(), current);
            batch.setColumn(inputs.width() + 1, round);
            batch.setColumn(inputs.width() + 2, way);
        }
    }

    public RepeatOperator(Site site, Node.Repeat repeat) {
        super(site.execution(), new Layout());
        Loop loop = repeat.loop();
        Set<Variable> read = Uses.of(repeat).reads();
        List<Variable> held = Stream.concat(
                        Stream.of(repeat.start()),
                        site.input().variables(site.live().or(read::contains)).stream())
                .distinct()
                .toList();
        this.repeat = repeat;
        this.inputs = new HeldColumns(site, held, layout);
        this.starts = new RowBuffer(execution, held.size());
        Stream.of(loop.current(), loop.rounds(), loop.way(), loop.history()).forEach(layout::add);
        this.history = site.live().test(loop.history()) ? execution.newVector() : null;
        this.keepsWays = history != null || read.contains(loop.way());
        List<Variable> visits = repeat.visits()
                .subList(
                        keepsWays ? 0 : repeat.visits().size() - 1,
                        repeat.visits().size());
        this.body = new Subplan(site.compiler().pipeline(repeat.body(), layout, visits::contains, true), true);
        inside.add(body.pipeline);
        this.visitColumns = body.pipeline.layout.columnsOf(visits);
        this.until = site.compiler().expression(repeat.until(), layout, inside);
        this.emit = site.compiler().expression(repeat.emit(), layout, inside);
        this.wanted = site.compiler().expression(repeat.result(), layout, inside);
        this.visitsOnce = repeat.distinct()
                || (loop.reaches() && history == null && repeat.goal().repeats() == Goal.Repeats.IGNORED);
        this.seen = new GroupTable(execution, repeat.distinct() ? 1 : 2);
        this.memory = execution.memory.account(ACTIVITY);
        this.going = new Rows();
        this.arrived = new Rows();
        this.present = new Round(execution);
        this.following = new Round(execution);
    }

    @Override
    public void open() {
        finished = false;
        groupSize = 1;
        widest = WIDE_ROUND;
        work = 0;
        body.open(going.batch, Batch.ALL_ROWS, 0);
    }

    @Override
    public int demandOnInput(int demand, long consumed) {
        return repeat.distinct() ? ALL : super.demandOnInput(demand, consumed);
    }

    @Override
    public void push(Batch input) {
        starts.add(inputs.of(input), input.weights, input.rows, 0, input.size);
        memory.resize(starts.bytes());
    }

    @Override
    public void finish() {
        finished = true;
    }

    @Override
    public @Nullable Batch pull(int demand) {
        while (finished || !repeat.distinct()) {
            execution.checkInterrupt();
            int most = demand == ALL ? ALL : PassingOperator.growing(demand, work);
            Batch result = body.next(most);
            if (result == null && nextStart == groupEnd) {
                if (!goOn(most)) {
                    forget();
                    break;
                }
            } else if (result == null ? begin() : arrive(result)) {
                return leave();
            }
        }
        return null;
    }

    /** Sends more rows through the body, or turns to the next round or the next input rows. */
    private boolean goOn(int most) {
        if (nextRow < present.size()) {
            going.reset(Math.min(Math.min(most, execution.memory.maxRows()), present.size() - nextRow));
            present.read(nextRow, going.batch, going.startOf, going.current, going.way);
            going.complete(rounds);
            nextRow += going.batch.size;
            body.open(going.batch, Batch.ALL_ROWS, going.batch.size);
            return true;
        }
        Round spent = present;
        present = following;
        following = spent;
        spent.clear();
        nextRow = 0;
        rounds++;
        widest = Math.max(widest, present.size());
        if (present.size() == 0 && groupEnd < starts.size) {
            groupSize = repeat.goal().ordered() || widest >= WIDE_ROUND ? 1 : Math.min(Batch.MAX_ROWS, 2 * groupSize);
            groupEnd = repeat.distinct() ? starts.size : Math.min(starts.size, groupEnd + groupSize);
            rounds = -1;
            seen.clear();
            widest = 0;
            wayBytes = 0;
        }
        return present.size() > 0 || nextStart < groupEnd;
    }

    private boolean begin() {
        arrived.reset(Math.min(execution.memory.maxRows(), groupEnd - nextStart));
        for (int i = 0; i < arrived.batch.size; i++) {
            arrived.startOf[i] = nextStart++;
        }
        arrived.current.gather(starts.columns[0], arrived.startOf, arrived.batch.size);
        arrived.way.fill(null, arrived.batch.size);
        arrived.batch.multiplyBy(starts.weights(), arrived.startOf);
        arrived.complete(0);
        return sortOut();
    }

    private boolean arrive(Batch result) {
        Batch batch = arrived.batch;
        arrived.reset(result.size);
        work += result.size;
        arrived.current.gather(result.column(visitColumns[visitColumns.length - 1]), result.rows, result.size);
        long[] weights = batch.newWeights();
        for (int i = 0; i < result.size; i++) {
            int parent = body.origins[result.rows[i]];
            long weight = going.batch.weight(parent);
            arrived.startOf[i] = going.startOf[parent];
            weights[i] = result.weights == null ? weight : Math.multiplyExact(weight, result.weight(result.rows[i]));
        }
        if (keepsWays) {
            extendWays(result);
        }
        arrived.complete(rounds + 1);
        if (visitsOnce) {
            seen.number(new Vector[] {arrived.current, arrived.start}, batch.rows, batch.size, true);
            System.arraycopy(seen.firsts, 0, batch.selection(), 0, seen.firstCount);
            batch.select(seen.firstCount);
            batch.weights = null;
        }
        return batch.size > 0 && sortOut();
    }

    private void extendWays(Batch result) {
        @Nullable Object[] ways = arrived.way.asObjects(result.size);
        for (int i = 0; i < result.size; i++) {
            Way way = (Way) going.way.objects[body.origins[result.rows[i]]];
            for (int column : visitColumns) {
                way = new Way(way, Way.elementAt(result.column(column), result.rows[i]));
            }
            ways[i] = way;
        }
    }

    /** Keeps those of the arrived rows that go on, narrows the batch to the results, and says whether there are any. */
    private boolean sortOut() {
        Batch batch = arrived.batch;
        execution.memory.startBatch(batch);
        chosen = Batch.withRoom(chosen, batch.size);
        staying = Batch.withRoom(staying, batch.size);
        int ending = until.select(batch, batch.rows, batch.size, chosen);
        int stay = Selections.without(batch.rows, batch.size, chosen, ending, staying);
        if (stay > 0) {
            following.add(batch, staying, stay, arrived.start, arrived.current, keepsWays ? arrived.way : null);
            wayBytes += keepsWays ? Way.BYTES * visitColumns.length * stay : 0;
            memory.resize(starts.bytes() + present.bytes() + following.bytes() + seen.bytes(true) + wayBytes);
            int silent = Selections.without(staying, stay, chosen, emit.select(batch, staying, stay, chosen), staying);
            batch.select(Selections.without(batch.rows, batch.size, staying, silent, batch.selection()));
        }
        if (batch.size > 0) {
            wanted.filter(batch);
        }
        return batch.size > 0;
    }

    private Batch leave() {
        Batch batch = arrived.batch;
        if (history != null) {
            @Nullable Object[] lists = history.asObjects(batch.extent);
            for (int i = 0; i < batch.size; i++) {
                lists[batch.rows[i]] = Way.elements((Way) arrived.way.get(batch.rows[i]), execution);
            }
            batch.setColumn(inputs.width() + 3, history);
        }
        return batch;
    }

    private void forget() {
        starts.clear();
        present.clear();
        following.clear();
        seen.clear();
        nextStart = 0;
        groupEnd = 0;
        nextRow = 0;
        memory.resize(0);
    }

    @Override
    public void close() {
        super.close();
        forget();
    }

    @Override
    public boolean isDrained() {
        return starts.size == 0;
    }

    @Override
    public Estimate estimate(double inputs) {
        Estimate total = Estimate.FREE;
        for (int round = 0; round < GUESSED_ROUNDS; round++) {
            total = total.then(body.pipeline.estimate());
        }
        return total;
    }

    @Override
    protected String name() {
        return "Repeat";
    }

    @Override
    protected String detail() {
        return "until " + execution.text().of(repeat.until());
    }
}
