package dev.catena.benchmarks.neo4j;

import dev.catena.benchmarks.snb.data.GraphFiles;
import dev.catena.benchmarks.snb.query.Dialect;
import dev.catena.benchmarks.snb.trial.Driver;
import dev.catena.benchmarks.snb.trial.YardstickOptions;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.neo4j.cli.AdminTool;
import org.neo4j.cli.ExecutionContext;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.io.fs.DefaultFileSystemAbstraction;

/** Neo4j in the yardstick, loaded by {@code neo4j-admin database import}. */
public final class Neo4jDriver implements Driver {
    private final YardstickOptions options;
    private final Neo4jEngine engine = new Neo4jEngine();
    private volatile @Nullable Transaction running;

    public Neo4jDriver(YardstickOptions options) {
        this.options = options;
    }

    @Override
    public void load(GraphFiles files, Path store) throws IOException {
        List<String> command = new ArrayList<>(List.of("database", "import", "full", "--id-type=integer"));
        command.add("--report-file=" + store.resolve("import.report"));
        GraphFiles.filesIn(files.vertices()).forEach(file -> command.add("--nodes=" + file));
        GraphFiles.filesIn(files.edges()).forEach(file -> command.add("--relationships=" + file));
        Path conf = Files.createDirectories(store.resolve("conf"));
        Files.createFile(conf.resolve("neo4j.conf"));
        Path log = store.resolve("import.log");
        try (PrintStream out = new PrintStream(Files.newOutputStream(log), true, StandardCharsets.UTF_8)) {
            ExecutionContext context =
                    new ExecutionContext(store, conf, out, System.err, new DefaultFileSystemAbstraction());
            if (AdminTool.execute(context, command.toArray(String[]::new)) != 0) {
                throw new IOException("The import failed; see " + log);
            }
        }
        open(files, store);
        files.indexes().forEach(index -> engine.database().executeTransactionally(index.cypher()));
        engine.database().executeTransactionally("CALL db.awaitIndexes(3600)");
        // Samples the indexes, so that the planner has its statistics.
        engine.database().executeTransactionally("CALL db.prepareForReplanning(3600)");
        close();
    }

    @Override
    public void open(GraphFiles files, Path store) {
        engine.open(store, options.cacheBytes());
    }

    @Override
    public Callable<Run> prepare(Dialect dialect, String text, Map<String, Object> parameters) {
        GraphDatabaseService database = engine.database();
        return () -> Run.timed(() -> {
            try (Transaction transaction = database.beginTx()) {
                running = transaction;
                try (Result result = transaction.execute(text, parameters)) {
                    List<Map<String, Object>> rows = new ArrayList<>();
                    result.forEachRemaining(rows::add);
                    return rows;
                }
            }
        });
    }

    @Override
    public void cancel(Thread runner) {
        Transaction transaction = running;
        if (transaction != null) {
            transaction.terminate();
        }
    }

    @Override
    public void close() {
        engine.close();
    }
}
