package dev.catena.peer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.cli.AdminTool;
import org.neo4j.cli.ExecutionContext;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.graphdb.GraphDatabaseService;

/** Neo4j's own import, and APOC's exports, for the tests of Catena's importer. */
public final class Neo4jFiles {
    private Neo4jFiles() {}

    /**
     * Runs the statements in {@code statements}, one on each line, and writes the first column of each one's answer to
     * a file named by its number from 0.
     *
     * @param arguments the directory with those files, and then any arguments for {@code neo4j-admin database import}
     */
    public static void main(String[] arguments) throws IOException {
        Path home = Path.of(arguments[0]);
        if (arguments.length > 1) {
            Path settings = Files.createDirectory(home.resolve("conf"));
            Files.writeString(settings.resolve("neo4j.conf"), "db.tx_log.preallocate=false\n");
            Stream<String> command = Stream.of("database", "import", "full", "neo4j", "--max-off-heap-memory=100m");
            String[] all = Stream.concat(command, Stream.of(arguments).skip(1)).toArray(String[]::new);
            if (AdminTool.execute(new ExecutionContext(home, settings), all) != 0) {
                System.exit(1);
            }
        }
        DatabaseManagementService service = Neo4jPeer.builder(home)
                .setConfig(GraphDatabaseSettings.procedure_unrestricted, List.of("apoc.*"))
                .build();
        try {
            GraphDatabaseService database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
            List<String> statements = Files.readAllLines(home.resolve("statements"));
            for (int i = 0; i < statements.size(); i++) {
                List<String> answer = database.executeTransactionally(
                        statements.get(i),
                        Map.of(),
                        result -> result.stream()
                                .map(row ->
                                        String.valueOf(row.get(result.columns().get(0))))
                                .toList());
                Files.write(home.resolve(String.valueOf(i)), answer);
            }
        } finally {
            service.shutdown();
        }
    }
}
