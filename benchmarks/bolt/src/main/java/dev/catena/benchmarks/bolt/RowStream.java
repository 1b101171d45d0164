package dev.catena.benchmarks.bolt;

import dev.catena.benchmarks.Dataset;
import dev.catena.benchmarks.WrongAnswerException;
import java.util.Arrays;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;

/** One long result, read row by row with the driver's default fetch size. */
final class RowStream {
    /** With the default number of users, those below this age have a million friendships. */
    private static final int AGE = 50;

    private static final String QUERY =
            "MATCH (u:User)-[:FRIEND]->(f) WHERE u.age < " + AGE + " RETURN u.name AS name, f.age AS age";
    private static final int WARM_UPS = 2;
    private static final int TIMED = 3;

    private long rows;
    private long checksum;

    RowStream(Dataset data) {
        for (int edge = 0; edge < data.edges(); edge++) {
            if (!data.follows(edge) && data.age(data.source(edge)) < AGE) {
                rows++;
                checksum += hash(Dataset.name(data.source(edge)), data.age(data.target(edge)));
            }
        }
    }

    private static long hash(String name, long age) {
        return name.hashCode() * (age + 1);
    }

    /** The median, scaled from the number of rows that the graph gives. */
    double millisForAMillion(Driver driver) {
        long[] nanos = new long[WARM_UPS + TIMED];
        Arrays.setAll(nanos, round -> nanosOfOneRun(driver));
        Arrays.sort(nanos, WARM_UPS, nanos.length);
        return (double) nanos[WARM_UPS + TIMED / 2] / rows;
    }

    private long nanosOfOneRun(Driver driver) {
        long start = System.nanoTime();
        long count = 0;
        long sum = 0;
        try (Session session = driver.session(BoltConnection.DATABASE)) {
            for (Result result = session.run(QUERY); result.hasNext(); count++) {
                Record row = result.next();
                sum += hash(row.get(0).asString(), row.get(1).asLong());
            }
        }
        if (count != rows || sum != checksum) {
            throw new WrongAnswerException(
                    count + " rows with the checksum " + sum + " should have been " + rows + " with " + checksum);
        }
        return System.nanoTime() - start;
    }
}
