package dev.catena.spark;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.tinkerpop.gremlin.hadoop.structure.io.GraphFilterAware;
import org.apache.tinkerpop.gremlin.hadoop.structure.io.VertexWritable;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;

/** The value of {@code gremlin.hadoop.graphReader}. Each task opens the backup itself and reads a range of vertices. */
public final class CatenaInputFormat extends InputFormat<NullWritable, VertexWritable> implements GraphFilterAware {
    /** The setting that names the backup's directory. */
    public static final String BACKUP = "catena.spark.backup";

    /** The setting for the number of tasks. */
    public static final String SPLITS = "catena.spark.splits";

    private static final int DEFAULT_SPLITS = 8;
    private static final long CACHE_BYTES = 64 << 20;

    static Store open(Configuration configuration) {
        String backup = configuration.get(BACKUP);
        if (backup == null) {
            throw new IllegalArgumentException("Set " + BACKUP + " to the directory of a backup");
        }
        return StoreFactory.openBackup(Path.of(backup), new StoreOptions().cacheBytes(CACHE_BYTES));
    }

    @Override
    public List<InputSplit> getSplits(JobContext context) {
        int wanted = context.getConfiguration().getInt(SPLITS, DEFAULT_SPLITS);
        if (wanted < 1) {
            throw new IllegalArgumentException(SPLITS + " must be at least 1, not " + wanted);
        }
        try (Store store = open(context.getConfiguration());
                Transaction view = store.begin()) {
            long limit = view.refLimit(Kind.VERTEX);
            long step = Math.max(1, (limit + wanted - 1) / wanted);
            List<InputSplit> splits = new ArrayList<>();
            for (long from = 0; from < Math.max(1, limit); from += step) {
                splits.add(new VertexRange(from, Math.min(limit, from + step)));
            }
            return splits;
        }
    }

    @Override
    public RecordReader<NullWritable, VertexWritable> createRecordReader(InputSplit split, TaskAttemptContext context) {
        RangeReader reader = new RangeReader();
        // TinkerPop's own iteration over a Hadoop graph does not initialise its readers.
        reader.initialize(split, context);
        return reader;
    }

    @Override
    public void setGraphFilter(GraphFilter filter) {
        // It reaches the tasks in their configuration.
    }
}
