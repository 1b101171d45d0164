package dev.catena.cypher.tck;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cypher.internal.procedure.Field;
import dev.catena.cypher.internal.procedure.Procedure;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A scenario's procedure: it gives the rows of a table whose inputs are its arguments. */
final class TableProcedure {
    private static final Pattern SIGNATURE = Pattern.compile("([\\w.]+)\\((.*)\\) :: \\((.*)\\) ?:");

    private TableProcedure() {}

    static Procedure of(String signature, List<List<String>> table) {
        Matcher parts = SIGNATURE.matcher(signature);
        assertThat(parts.matches()).as(signature).isTrue();
        List<Field> inputs = fields(parts.group(2));
        List<List<Object>> rows = table.stream()
                .skip(1)
                .map(row -> row.stream().map(CellReader::read).toList())
                .toList();
        return new Procedure(
                parts.group(1),
                inputs,
                fields(parts.group(3)),
                false,
                (graph, arguments) -> rows.stream()
                        .filter(row -> row.subList(0, inputs.size()).equals(arguments))
                        .map(row -> row.subList(inputs.size(), row.size()))
                        .iterator());
    }

    private static List<Field> fields(String list) {
        return Stream.of(list.split(", "))
                .filter(field -> !field.isEmpty())
                .map(field -> field.split(" :: "))
                .map(field -> Field.of(field[0], field[1]))
                .toList();
    }
}
