package dev.catena.benchmarks.snb.generate;

import dev.catena.benchmarks.snb.data.GraphFiles;
import dev.catena.benchmarks.snb.data.Pools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Generates the graph. Scale 1 has about 440,000 vertices and 2.2 million edges, and both grow with the scale. */
public final class SocialGraph {
    public static final double MIN_SCALE = 0.01;

    public record Size(long vertices, long edges) {}

    private SocialGraph() {}

    public static Size write(Path folder, double scale, long seed) throws IOException {
        Dice dice = new Dice(seed);
        Pools pools = new Pools();
        Size size;
        try (CsvOutput output = new CsvOutput(GraphFiles.social(folder))) {
            Places places = new Places(output, dice, scale);
            Tags tags = new Tags(output, dice, pools, scale);
            List<Person> people = new People(output, dice, pools, places, tags).write(scale);
            new Friendships(output, dice, people).write(pools);
            new Forums(output, dice, pools, people, new Messages(output, dice, pools, places, tags)).write();
            size = output.size();
        }
        pools.write(folder);
        return size;
    }

    /** For lists such as the countries, which a larger graph fills more densely, and a tiny one must not leave empty. */
    static int bounded(int full, double scale) {
        return (int) Math.ceil(full * Math.min(1, Math.sqrt(scale)));
    }
}
