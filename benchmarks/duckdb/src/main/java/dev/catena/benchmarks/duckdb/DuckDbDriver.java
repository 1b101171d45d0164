package dev.catena.benchmarks.duckdb;

import dev.catena.benchmarks.snb.data.Column;
import dev.catena.benchmarks.snb.data.GraphFiles;
import dev.catena.benchmarks.snb.data.RelationalTable;
import dev.catena.benchmarks.snb.query.Dialect;
import dev.catena.benchmarks.snb.query.Query;
import dev.catena.benchmarks.snb.trial.Driver;
import dev.catena.benchmarks.snb.trial.YardstickOptions;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** DuckDB in the yardstick, on all cores. A statement is prepared in its first run, as the others cache their plans. */
public final class DuckDbDriver implements Driver {
    private final YardstickOptions options;
    private final Map<String, PreparedStatement> statements = new HashMap<>();
    private @Nullable Connection connection;
    private volatile @Nullable Statement running;

    public DuckDbDriver(YardstickOptions options) {
        this.options = options;
    }

    @Override
    public void load(GraphFiles files, Path store) throws SQLException {
        open(files, store);
        try (Statement statement = Objects.requireNonNull(connection).createStatement()) {
            for (RelationalTable table : RelationalTable.of(files)) {
                String rows = table.sources().stream()
                        .map(source -> select(table.columns(), source))
                        .collect(Collectors.joining(" UNION ALL "));
                statement.execute("CREATE TABLE " + table.name() + " AS " + rows);
            }
            statement.execute("ANALYZE");
        }
        close();
    }

    private static String select(List<Column> columns, RelationalTable.Source source) {
        return "SELECT %s FROM read_csv('%s', header = true, auto_detect = false, columns = {%s})"
                .formatted(
                        columns.stream().map(Column::name).collect(Collectors.joining(", ")),
                        source.file().toString().replace("'", "''"),
                        source.columns().stream()
                                .map(column -> "'" + column.name() + (column.integer() ? "': 'BIGINT'" : "': 'TEXT'"))
                                .collect(Collectors.joining(", ")));
    }

    @Override
    public void open(GraphFiles files, Path store) throws SQLException {
        Properties settings = new Properties();
        // It has no heap, so this is for its queries too.
        settings.setProperty("memory_limit", 2 * options.cacheBytes() + "B");
        settings.setProperty("autoinstall_known_extensions", "false");
        connection = DriverManager.getConnection("jdbc:duckdb:" + store.resolve("graph.duckdb"), settings);
    }

    @Override
    public Callable<Run> prepare(Dialect dialect, String text, Map<String, Object> parameters) {
        List<Object> values = Query.PARAMETER
                .matcher(text)
                .results()
                .map(use -> Objects.requireNonNull(parameters.get(use.group(1))))
                .toList();
        String sql = Query.PARAMETER.matcher(text).replaceAll("?");
        return () -> Run.timed(() -> rows(sql, values));
    }

    private List<?> rows(String sql, List<Object> values) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = Objects.requireNonNull(connection).prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int i = 0; i < values.size(); i++) {
            statement.setObject(i + 1, values.get(i));
        }
        running = statement;
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        try (ResultSet result = statement.executeQuery()) {
            ResultSetMetaData columns = result.getMetaData();
            while (result.next()) {
                Map<String, @Nullable Object> row = new HashMap<>();
                for (int column = 1; column <= columns.getColumnCount(); column++) {
                    row.put(columns.getColumnLabel(column), result.getObject(column));
                }
                rows.add(row);
            }
        }
        return rows;
    }

    @Override
    public void cancel(Thread runner) throws SQLException {
        Statement statement = running;
        if (statement != null) {
            statement.cancel();
        }
    }

    @Override
    public void close() throws SQLException {
        Objects.requireNonNull(connection).close();
    }
}
