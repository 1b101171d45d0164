package dev.catena.cypher.internal.listing;

import dev.catena.cypher.internal.function.Aggregates;
import dev.catena.cypher.internal.function.Functions;
import dev.catena.cypher.internal.function.Signature;
import dev.catena.cypher.internal.procedure.Field;
import dev.catena.cypher.internal.procedure.Procedures;
import dev.catena.cypher.internal.value.ValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions and the procedures. Each is described by its signature. */
final class RoutineListings {
    /** Neo4j's, by the first part of a name. The rest are scalar. */
    private static final Map<String, String> CATEGORIES = Map.of(
            "Numeric", "abs ceil floor isNaN rand round sign",
            "Trigonometric", "acos asin atan atan2 cos cot degrees haversin pi radians sin tan",
            "Logarithmic", "e exp log log10 sqrt",
            "Predicate", "all any exists isEmpty isNormalized none single",
            "String",
                    "btrim left lower ltrim normalize replace reverse right rtrim split substring toLower toString "
                            + "toStringOrNull toUpper trim upper",
            "Temporal", "date datetime duration localdatetime localtime time",
            "List",
                    "keys labels nodes range reduce relationships tail toBooleanList toFloatList toIntegerList "
                            + "toStringList",
            "Spatial", "point",
            "Vector", "vector");

    private RoutineListings() {}

    static Stream<Map<String, Object>> procedures(Procedures procedures) {
        return procedures.all().values().stream().map(procedure -> {
            Map<String, Object> row = routine(procedure.name(), procedure.signature(), procedure.inputs());
            row.put("mode", procedure.writes() ? "WRITE" : procedure.name().startsWith("dbms.") ? "DBMS" : "READ");
            row.put("returnDescription", described(procedure.outputs()));
            row.putAll(Map.of("worksOnSystem", false, "admin", false, "option", Map.of("deprecated", false)));
            return row;
        });
    }

    static Stream<Map<String, Object>> functions(Procedures procedures) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (String name : Functions.names()) {
            rows.add(builtIn(
                    name, categoryOf(name), Objects.requireNonNull(Functions.find(name.toLowerCase(Locale.ROOT)))));
        }
        for (String name : Aggregates.names()) {
            rows.add(builtIn(
                    name, "Aggregating", Objects.requireNonNull(Aggregates.find(name.toLowerCase(Locale.ROOT)))));
        }
        // These have a syntax of their own, and so are in no table.
        List<Field> overList =
                List.of(Field.of("variable", "ANY"), Field.of("list", "LIST<ANY>"), Field.of("expression", "ANY"));
        for (String name : List.of("all", "any", "none", "single")) {
            rows.add(function(name, categoryOf(name), overList, "BOOLEAN", true));
        }
        rows.add(function(
                "reduce",
                categoryOf("reduce"),
                Stream.concat(Stream.of(Field.of("accumulator", "ANY")), overList.stream())
                        .toList(),
                "ANY",
                true));
        rows.add(function("exists", categoryOf("exists"), List.of(Field.of("input", "ANY")), "BOOLEAN", true));
        procedures
                .functions()
                .values()
                .forEach(added -> rows.add(function(
                        added.name(), "", added.inputs(), added.result().type(), false)));
        return rows.stream().sorted(Comparator.comparing(row -> String.valueOf(row.get("name"))));
    }

    private static String categoryOf(String name) {
        String family = name.split("\\.", 2)[0];
        return CATEGORIES.entrySet().stream()
                .filter(category -> List.of(category.getValue().split(" ")).contains(family))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("Scalar");
    }

    private static Map<String, Object> builtIn(String name, String category, Signature signature) {
        int count = signature.maxArguments() == Integer.MAX_VALUE ? signature.minArguments() : signature.maxArguments();
        List<Field> inputs = IntStream.range(0, count)
                .mapToObj(index -> new Field(
                        index == 0 ? "input" : "input" + (index + 1),
                        typeName(signature.argumentTypes(index)),
                        index >= signature.minArguments()))
                .toList();
        return function(name, category, inputs, typeName(signature.resultTypes()), true);
    }

    private static Map<String, Object> function(
            String name, String category, List<Field> inputs, String result, boolean builtIn) {
        String arguments = inputs.stream().map(Field::toString).collect(Collectors.joining(", ", "(", ")"));
        Map<String, Object> row = routine(name, name + arguments + " :: " + result, inputs);
        row.putAll(Map.of(
                "category",
                category,
                "isBuiltIn",
                builtIn,
                "returnDescription",
                result,
                "aggregating",
                category.equals("Aggregating")));
        return row;
    }

    private static Map<String, Object> routine(String name, String signature, List<Field> inputs) {
        return new HashMap<>(Map.of(
                "name",
                name,
                "description",
                signature,
                "signature",
                signature,
                "argumentDescription",
                described(inputs),
                "isDeprecated",
                false));
    }

    private static List<Map<String, Object>> described(List<Field> fields) {
        return fields.stream()
                .map(field -> {
                    Map<String, Object> entries = new HashMap<>(Map.of(
                            "name",
                            field.name(),
                            "type",
                            field.type(),
                            "description",
                            field.toString(),
                            "isDeprecated",
                            false));
                    if (field.optional()) {
                        entries.put("default", String.valueOf(field.defaultValue()));
                    }
                    return entries;
                })
                .toList();
    }

    private static String typeName(Set<ValueType> types) {
        return types.isEmpty()
                ? "ANY"
                : types.stream()
                        .sorted()
                        .map(type -> type == ValueType.LIST ? "LIST<ANY>" : type.toString())
                        .collect(Collectors.joining(" | "));
    }
}
