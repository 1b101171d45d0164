package dev.catena.benchmarks.snb.trial;

import dev.catena.benchmarks.snb.query.Dialect;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;

/** Prints the profile of a query with its first set of parameters. */
final class Profiler {
    private final Driver driver;
    private final Watchdog watchdog;

    Profiler(Driver driver, Watchdog watchdog) {
        this.driver = driver;
        this.watchdog = watchdog;
    }

    void print(Workspace.Task task, long warmMillis) throws Exception {
        String text = task.query().text(task.dialect());
        Map<String, Object> parameters = task.query().parameterSets().get(0);
        boolean cypher = task.dialect() == Dialect.CYPHER;
        System.out.println("\n== " + task.name() + " " + parameters + "\n  " + text);
        try {
            Callable<Driver.Run> plain = driver.prepare(task.dialect(), text, parameters);
            long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(warmMillis);
            while (System.nanoTime() - end < 0) {
                watchdog.run(plain, () -> {});
            }
            print(task, cypher ? "PROFILE " + text : text + ".profile()");
        } catch (TimeoutException e) {
            System.out.println("Timed out. The plan:");
            print(task, cypher ? "EXPLAIN " + text : text + ".explain()");
        }
    }

    private void print(Workspace.Task task, String text) throws Exception {
        Map<String, Object> parameters = task.query().parameterSets().get(0);
        List<?> rows = watchdog.run(driver.prepare(task.dialect(), text, parameters), () -> {})
                .rows();
        if (!rows.isEmpty() && rows.get(0) instanceof Map<?, ?> first) {
            System.out.println(line(first.keySet()));
        }
        rows.forEach(row -> System.out.println(row instanceof Map<?, ?> columns ? line(columns.values()) : row));
    }

    private static String line(Collection<?> cells) {
        return cells.stream().map(cell -> cell == null ? "" : cell.toString()).collect(Collectors.joining(" | "));
    }
}
