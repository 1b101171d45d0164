package dev.catena.engine.internal.spill;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.RunMemory;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.jspecify.annotations.Nullable;

/** Rows on disk, written and then read once, a block at a time. */
final class SpilledRows implements AutoCloseable {
    private static final int MAX_BLOCK_BYTES = 8 << 10;

    /** The block that is being read, and the next row in it. */
    final RowBuffer block;

    int position;

    /** How many merges its rows have been through. */
    final int generation;

    private final Execution execution;
    private final SpillFile file;
    private final RunMemory.Account memory;

    private final ValueStreams values;

    private @Nullable ObjectOutputStream out;
    private @Nullable ObjectInputStream in;
    private int blocks;
    private long largestBlockBytes;

    SpilledRows(Execution execution, String activity, int width, int generation) {
        this.execution = execution;
        this.block = new RowBuffer(execution, width);
        this.generation = generation;
        this.memory = execution.memory.account(activity);
        this.values = new ValueStreams(execution, activity);
        this.file = new SpillFile(execution, activity);
    }

    /** Adds the first so many rows of an order. */
    void write(RowBuffer rows, int[] order, int count) {
        long blockBytes = Math.min(MAX_BLOCK_BYTES, execution.memory.limit() / 128);
        int perBlock = (int) Math.max(1, Math.min(Batch.MAX_ROWS, blockBytes * rows.size / Math.max(1, rows.bytes())));
        largestBlockBytes = Math.max(largestBlockBytes, rows.bytes() / Math.max(1, rows.size) * perBlock);
        try {
            out = out != null ? out : values.output(file.output());
            for (int from = 0; from < count; from += perBlock) {
                execution.checkInterrupt();
                rows.write(out, order, from, Math.min(count, from + perBlock));
                blocks++;
            }
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    /** About what it holds in memory while it is read. */
    long blockBytes() {
        return largestBlockBytes;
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
                in = in != null ? in : values.input(file.input());
                block.read(in);
            } catch (IOException | ClassNotFoundException e) {
                throw file.failure(e);
            }
            blocks--;
            position = 0;
            memory.resize(block.bytes());
        }
        return position < block.size;
    }

    @Override
    public void close() {
        block.clear();
        memory.resize(0);
        values.close();
        file.close();
    }
}
