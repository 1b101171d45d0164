package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.internal.run.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What drivers and frameworks call to learn what they are connected to. */
final class DbmsProcedures {
    /** The Neo4j whose language Catena speaks. Frameworks choose their statements by it. */
    private static final String VERSION = "5.26.0";

    private DbmsProcedures() {}

    static List<Procedure> all() {
        return List.of(
                oneRow("db.ping", List.of(Field.of("success", "BOOLEAN")), run -> List.of(true)),
                oneRow(
                        "dbms.components",
                        List.of(
                                Field.of("name", "STRING"),
                                Field.of("versions", "LIST<STRING>"),
                                Field.of("edition", "STRING")),
                        run -> List.of("Neo4j Kernel", List.of(VERSION), "community")),
                oneRow(
                        "db.info",
                        List.of(
                                Field.of("id", "STRING"),
                                Field.of("name", "STRING"),
                                Field.of("creationDate", "STRING")),
                        DbmsProcedures::info));
    }

    private static Procedure oneRow(String name, List<Field> outputs, Function<Run, List<@Nullable Object>> row) {
        return new Procedure(
                name,
                List.of(),
                outputs,
                false,
                false,
                (run, arguments) -> List.of(row.apply(run)).iterator());
    }

    /** A store records neither an id nor a date, so they come from its name and its folder. */
    private static List<@Nullable Object> info(Run run) {
        String name = run.options().dbms().graphName();
        Path folder = run.host().access().settings().directory();
        UUID id = UUID.nameUUIDFromBytes((name + ":" + folder).getBytes(StandardCharsets.UTF_8));
        return Arrays.asList(id.toString(), name, folder == null ? null : creationOf(folder));
    }

    private static String creationOf(Path folder) {
        try {
            return Files.readAttributes(folder, BasicFileAttributes.class)
                    .creationTime()
                    .toInstant()
                    .truncatedTo(ChronoUnit.MILLIS)
                    .toString();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
