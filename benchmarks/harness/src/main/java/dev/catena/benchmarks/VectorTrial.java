package dev.catena.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ten nearest of clustered vectors: of all, of those that a team may read, and after half have been replaced. */
final class VectorTrial implements Runnable {
    private static final int DIMENSIONS = 384;
    private static final int QUESTIONS = 100;
    private static final double WANTED_RECALL = 95;
    private static final int MOST_ASKED = 500;

    /** Of a cluster, beside 1 for the distance of its centre from the origin. */
    private static final double RADIUS = 0.7;

    private static final String SET = "CALL db.create.setNodeVectorProperty(d, 'embedding', row.embedding)";

    private final SearchTrial trial;
    private final Random random;
    private final List<double[]> centres;
    private final double[][] vectors;
    private final List<double[]> questions;

    VectorTrial(SearchTrial trial) {
        this.trial = trial;
        this.random = new Random(trial.options.seed);
        this.centres = Stream.generate(() -> around(new double[DIMENSIONS], 1))
                .limit(trial.options.clusters)
                .toList();
        this.vectors = Stream.generate(this::next).limit(trial.options.vectors).toArray(double[][]::new);
        this.questions = Stream.generate(this::next).limit(QUESTIONS).toList();
    }

    private double[] around(double[] centre, double radius) {
        return IntStream.range(0, DIMENSIONS)
                .mapToDouble(i -> centre[i] + radius * random.nextGaussian())
                .toArray();
    }

    /** Of length 1, as embeddings are. */
    private double[] next() {
        double[] vector = around(centres.get(random.nextInt(centres.size())), RADIUS);
        double length = Math.sqrt(dot(vector, vector));
        return IntStream.range(0, DIMENSIONS)
                .mapToDouble(i -> (float) (vector[i] / length))
                .toArray();
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    private Map<String, Object> row(int number) {
        return Map.of("n", number, "embedding", vectors[number]);
    }

    @Override
    public void run() {
        trial.createIndex("CREATE INDEX FOR (d:Doc) ON d.n");
        if (!trial.write("Store vectors", vectors.length, "CREATE (d:Doc {n: row.n}) WITH d, row " + SET, this::row)
                || !trial.build(
                        "Build the vector index",
                        "CREATE VECTOR INDEX nearest FOR (d:Doc) ON d.embedding OPTIONS {indexConfig: {`vector.dimensions`: "
                                + DIMENSIONS
                                + ", `vector.similarity_function`: 'cosine', `vector.quantization.enabled`: "
                                + trial.options.quantization + "}}")) {
            return;
        }
        searchAll("Nearest ten");
        for (int oneIn : new int[] {10, 100, 1000}) {
            trial.engine.cypher(
                    "CREATE (t:Team {oneIn: $oneIn}) WITH t MATCH (d:Doc) WHERE d.n % $oneIn = 0 CREATE (t)-[:READS]->(d)",
                    Map.of("oneIn", oneIn));
            IntFunction<List<Integer>> ask = asking(
                    "MATCH (:Team {oneIn: $k})-[:READS]->(d:Doc) RETURN d.n AS n ORDER BY vector.similarity.cosine(d.embedding, $q) DESC LIMIT 10",
                    oneIn);
            report("Nearest ten of 1 in " + oneIn, ask, recall(ask, truth(oneIn)));
        }
        IntStream.range(0, vectors.length / 2).forEach(i -> vectors[2 * i] = next());
        if (trial.write(
                "Replace half the vectors", vectors.length / 2, "MATCH (d:Doc {n: row.n}) " + SET, i -> row(2 * i))) {
            searchAll("Nearest ten after that");
        }
    }

    /** Neo4j has no setting for recall, so an engine is also asked for more neighbours, until its first ten are good enough. */
    private void searchAll(String row) {
        List<Set<Integer>> truth = truth(1);
        String statement = "CALL db.index.vector.queryNodes('nearest', $k, $q) YIELD node RETURN node.n AS n LIMIT 10";
        int asked = SearchTrial.TOP;
        double recall = recall(asking(statement, asked), truth);
        report(row, asking(statement, asked), recall);
        while (recall < WANTED_RECALL && asked < MOST_ASKED) {
            asked += Math.max(SearchTrial.TOP, asked / 2);
            recall = recall(asking(statement, asked), truth);
        }
        trial.workloads.journal.add(row + ", neighbours for a recall of 95%", Report.COUNT, "", asked);
        report(row + ", asking for so many", asking(statement, asked), recall);
    }

    private void report(String row, IntFunction<List<Integer>> ask, double recall) {
        trial.workloads.journal.add(row + ", recall", Report.PERCENT, "", recall);
        trial.measureRate(row, QUESTIONS, ask);
    }

    private IntFunction<List<Integer>> asking(String statement, int k) {
        List<List<Double>> lists = questions.stream()
                .map(vector ->
                        IntStream.range(0, DIMENSIONS).mapToObj(i -> vector[i]).toList())
                .toList();
        return question -> trial.engine.cypher(statement, Map.of("k", k, "q", lists.get(question))).stream()
                .map(found -> ((Number) Objects.requireNonNull(found.get("n"))).intValue())
                .toList();
    }

    private List<Set<Integer>> truth(int oneIn) {
        List<Set<Integer>> truth = new ArrayList<>();
        for (double[] question : questions) {
            double[] cosines = IntStream.range(0, vectors.length)
                    .mapToDouble(n -> n % oneIn == 0 ? dot(question, vectors[n]) : 0)
                    .toArray();
            truth.add(IntStream.range(0, vectors.length)
                    .filter(n -> n % oneIn == 0)
                    .boxed()
                    .sorted(Comparator.comparingDouble(n -> -cosines[n]))
                    .limit(SearchTrial.TOP)
                    .collect(Collectors.toSet()));
        }
        return truth;
    }

    private static double recall(IntFunction<List<Integer>> ask, List<Set<Integer>> truth) {
        long found = IntStream.range(0, QUESTIONS)
                .mapToLong(question -> ask.apply(question).stream()
                        .distinct()
                        .filter(truth.get(question)::contains)
                        .count())
                .sum();
        return 100.0 * found / truth.stream().mapToInt(Set::size).sum();
    }
}
