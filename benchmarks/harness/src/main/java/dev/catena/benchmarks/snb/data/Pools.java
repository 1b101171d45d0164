package dev.catena.benchmarks.snb.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Named samples of the social graph's values, to draw parameters from. A value offered often is drawn often. */
public final class Pools {
    private static final String FILE = "pools.tsv";
    private static final int SIZE = 1000;

    private final Map<String, List<Object>> samples = new TreeMap<>();
    private final Map<String, Integer> offers = new HashMap<>();
    private final Random random = new Random(0);

    public void offer(String pool, Object value) {
        List<Object> sample = samples.computeIfAbsent(pool, name -> new ArrayList<>());
        int slot = random.nextInt(offers.merge(pool, 1, Integer::sum));
        if (sample.size() < SIZE) {
            sample.add(value);
        } else if (slot < SIZE) {
            sample.set(slot, value);
        }
    }

    public List<Object> get(String pool) {
        List<Object> sample = samples.get(pool);
        if (sample == null) {
            throw new IllegalArgumentException("There is no pool '" + pool + "', only " + samples.keySet());
        }
        return sample;
    }

    /** The generator writes them last, so they mark a whole graph. */
    public static boolean existIn(Path folder) {
        return Files.exists(folder.resolve(FILE));
    }

    public void write(Path folder) throws IOException {
        List<String> lines = new ArrayList<>();
        samples.forEach((pool, sample) -> sample.forEach(value -> lines.add(pool + "\t" + value)));
        Files.write(folder.resolve(FILE), lines);
    }

    public static Pools read(Path folder) throws IOException {
        Pools pools = new Pools();
        for (String line : Files.readAllLines(folder.resolve(FILE))) {
            int tab = line.indexOf('\t');
            pools.offer(line.substring(0, tab), value(line.substring(tab + 1)));
        }
        return pools;
    }

    /** A {@code Long} if the text is one, and otherwise the text. */
    public static Object value(String text) {
        return text.matches("-?\\d+") ? Long.valueOf(text) : text;
    }
}
