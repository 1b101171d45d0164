package dev.catena.benchmarks.snb.query;

import dev.catena.benchmarks.snb.data.Pools;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Draws one parameter. Its forms are:
 *
 * <pre>
 * NAME = POOL                          a value of the graph; two parameters of one pool differ
 * NAME = each(AUS, LHR, 7)             these in turn
 * NAME = int(1, 12)                    from the first to the last
 * NAME = date(2011-01-01, 2012-06-30)  likewise a midnight, in milliseconds since 1970
 * NAME = daysAfter(OTHER, 30)          from an earlier parameter
 * </pre>
 */
record ParameterGenerator(String name, String function, List<String> arguments) {
    private static final Pattern FORM = Pattern.compile("(\\w+) *= *(\\w+)(?:\\((.+)\\))?");
    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();

    static ParameterGenerator parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new IllegalArgumentException("Expected NAME = GENERATOR, but found '" + text + "'");
        }
        List<String> arguments = form.group(3) == null
                ? List.of()
                : Stream.of(form.group(3).split(",")).map(String::strip).toList();
        return new ParameterGenerator(form.group(1), form.group(2), arguments);
    }

    static List<Map<String, Object>> draw(List<ParameterGenerator> generators, int count, Pools pools, long seed) {
        Random random = new Random(seed);
        List<Map<String, Object>> sets = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            Map<String, Object> set = new LinkedHashMap<>();
            for (ParameterGenerator generator : generators) {
                set.put(generator.name, generator.draw(index, set, pools, random));
            }
            sets.add(set);
        }
        return sets;
    }

    private Object draw(int index, Map<String, Object> earlier, Pools pools, Random random) {
        if (arguments.isEmpty()) {
            List<Object> unused = pools.get(function).stream()
                    .filter(value -> !earlier.containsValue(value))
                    .toList();
            List<Object> values = unused.isEmpty() ? pools.get(function) : unused;
            return values.get(random.nextInt(values.size()));
        } else if (function.equals("each")) {
            return Pools.value(arguments.get(index % arguments.size()));
        } else if (arguments.size() != 2) {
            throw new IllegalArgumentException(function + " in " + name + " needs two arguments");
        }
        String first = arguments.get(0);
        String second = arguments.get(1);
        return switch (function) {
            case "int" -> between(Long.parseLong(first), Long.parseLong(second), random);
            case "date" -> DAY_MILLIS * between(day(first), day(second), random);
            case "daysAfter" -> {
                if (!(earlier.get(first) instanceof Long start)) {
                    throw new IllegalArgumentException(name + " needs an earlier date named " + first);
                }
                yield start + DAY_MILLIS * Long.parseLong(second);
            }
            default -> throw new IllegalArgumentException("There is no generator '" + function + "'");
        };
    }

    private static long day(String date) {
        return LocalDate.parse(date).toEpochDay();
    }

    private static long between(long first, long last, Random random) {
        return first + (long) (random.nextDouble() * (last - first + 1));
    }
}
