package dev.catena.spark;

import dev.catena.storage.internal.Store;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.tinkerpop.gremlin.hadoop.Constants;
import org.apache.tinkerpop.gremlin.hadoop.structure.io.VertexWritable;
import org.apache.tinkerpop.gremlin.hadoop.structure.util.ConfUtil;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.computer.util.VertexProgramHelper;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Steps through one range of vertices. */
final class RangeReader extends RecordReader<NullWritable, VertexWritable> {
    private VertexRange range = new VertexRange();
    private long next;
    private @Nullable Store store;
    private @Nullable Stars stars;
    private @Nullable Vertex current;

    @Override
    public void initialize(InputSplit split, TaskAttemptContext context) {
        if (store != null) {
            return;
        }
        Configuration configuration = context.getConfiguration();
        GraphFilter filter = configuration.get(Constants.GREMLIN_HADOOP_GRAPH_FILTER) == null
                ? new GraphFilter()
                : VertexProgramHelper.deserialize(
                        ConfUtil.makeApacheConfiguration(configuration), Constants.GREMLIN_HADOOP_GRAPH_FILTER);
        range = (VertexRange) split;
        next = range.from;
        store = CatenaInputFormat.open(configuration);
        stars = new Stars(store, filter);
    }

    @Override
    public boolean nextKeyValue() {
        current = null;
        while (current == null && next < range.to) {
            current = Objects.requireNonNull(stars).read(next++);
        }
        return current != null;
    }

    @Override
    public NullWritable getCurrentKey() {
        return NullWritable.get();
    }

    @Override
    public VertexWritable getCurrentValue() {
        return new VertexWritable(Objects.requireNonNull(current));
    }

    @Override
    public float getProgress() {
        return (float) (next - range.from) / Math.max(1, range.getLength());
    }

    @Override
    public void close() {
        if (store != null) {
            store.close();
        }
    }
}
