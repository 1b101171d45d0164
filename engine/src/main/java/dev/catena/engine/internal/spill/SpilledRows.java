package dev.catena.engine.internal.spill;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows on disk, written and then read once, a block at a time. */
final class SpilledRows implements AutoCloseable {
    private static final int BLOCK_BYTES = 8 << 10;

    /** The block that is being read, and the next row in it. */
    final RowBuffer block;

    int position;

    /** How many merges its rows have been through. */
    final int generation;

    private final Execution execution;
    private final SpillFile file;
    private final RunMemory.Account memory;

    /** Values that cannot be written stay in memory. */
    private final List<Object> pinned = new ArrayList<>();

    private @Nullable ObjectOutputStream out;
    private @Nullable ObjectInputStream in;
    private int blocks;

    private record ElementRef(Kind kind, long ref) implements Serializable {}

    private record Pinned(int index) implements Serializable {}

    SpilledRows(Execution execution, String activity, int width, int generation) {
        this.execution = execution;
        this.block = new RowBuffer(execution, width);
        this.generation = generation;
        this.memory = execution.memory.account(activity);
        this.file = new SpillFile(execution, activity);
    }

    /** Adds the first so many rows of an order. */
    void write(RowBuffer rows, int[] order, int count) {
        int perBlock =
                (int) Math.max(1, Math.min(Batch.MAX_ROWS, (long) BLOCK_BYTES * rows.size / Math.max(1, rows.bytes())));
        try {
            out = out != null ? out : new Output(file.output());
            for (int from = 0; from < count; from += perBlock) {
                execution.checkInterrupt();
                rows.write(out, order, from, Math.min(count, from + perBlock));
                blocks++;
            }
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    void endWriting() {
        try {
            if (out != null) {
                out.flush();
                out = null;
            }
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    /** Makes sure that there is a row at the position, unless all have been read. */
    boolean hasRow() {
        if (position == block.size && blocks > 0) {
            try {
                in = in != null ? in : new Input(file.input());
                block.read(in);
            } catch (IOException | ClassNotFoundException e) {
                throw file.failure(e);
            }
            blocks--;
            position = 0;
        }
        return position < block.size;
    }

    @Override
    public void close() {
        block.clear();
        memory.resize(0);
        file.close();
    }

    private final class Output extends ObjectOutputStream {
        Output(OutputStream bytes) throws IOException {
            super(bytes);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object value) {
            Kind kind = value instanceof String ? null : execution.kindOf(value);
            long ref = kind == null ? GraphView.NONE : execution.refOf(kind, value);
            if (kind != null && ref != GraphView.NONE) {
                return new ElementRef(kind, ref);
            } else if (value instanceof Serializable) {
                return value;
            }
            memory.add(HeapSize.SLOT_BYTES + execution.memory.sizeOf(value));
            pinned.add(value);
            return new Pinned(pinned.size() - 1);
        }
    }

    private final class Input extends ObjectInputStream {
        Input(InputStream bytes) throws IOException {
            super(bytes);
            enableResolveObject(true);
        }

        @Override
        protected Object resolveObject(Object value) {
            if (value instanceof ElementRef element) {
                return execution.element(element.kind, element.ref);
            } else if (value instanceof ZonedDateTime time && time.getZone() instanceof ZoneOffset offset) {
                // It is read back with two copies of its offset, and would then print the second as a zone.
                return ZonedDateTime.of(time.toLocalDateTime(), offset);
            }
            return value instanceof Pinned kept ? pinned.get(kept.index) : value;
        }
    }
}
