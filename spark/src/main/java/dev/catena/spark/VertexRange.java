package dev.catena.spark;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputSplit;

/** The vertex records of one task. */
final class VertexRange extends InputSplit implements Writable {
    long from;
    long to;

    /** For Hadoop, which then reads the fields. */
    VertexRange() {}

    VertexRange(long from, long to) {
        this.from = from;
        this.to = to;
    }

    @Override
    public long getLength() {
        return to - from;
    }

    @Override
    public String[] getLocations() {
        return new String[0];
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeLong(from);
        out.writeLong(to);
    }

    @Override
    public void readFields(DataInput in) throws IOException {
        from = in.readLong();
        to = in.readLong();
    }
}
