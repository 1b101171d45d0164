package dev.catena.internal.hub;

import dev.catena.internal.structure.SimpleService;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** The parameters of one call, checked as they are read. A null value counts as not given. */
public final class HubArguments {
    private final Map<?, ?> values;
    private final @Nullable Object input;

    /** @param input the incoming traverser's object, which stands in for the first vertex */
    private HubArguments(Map<?, ?> values, @Nullable Object input) {
        this.values = values;
        this.input = input;
    }

    /** A service that only reads, whose complaints about its arguments start with its name. */
    public static SimpleService service(
            String name,
            Map<String, String> parameters,
            List<String> outputs,
            Function<HubArguments, Iterator<?>> work) {
        return new SimpleService(name, parameters, outputs, false, call -> {
            try {
                return work.apply(new HubArguments(call.options(), call.input()));
            } catch (IllegalArgumentException wrong) {
                throw new IllegalArgumentException(name + ": " + wrong.getMessage(), wrong);
            }
        });
    }

    public Object firstVertex(String name) {
        return values.get(name) == null && input != null ? input : vertex(name);
    }

    Object vertex(String name) {
        Object vertex = values.get(name);
        if (vertex == null) {
            throw new IllegalArgumentException("It needs '" + name + "': a vertex or its id");
        }
        return vertex;
    }

    boolean has(String name) {
        return values.get(name) != null;
    }

    @Nullable
    public String text(String name) {
        Object value = values.get(name);
        if (value != null && !(value instanceof String)) {
            throw wrong(name, "text");
        }
        return (String) value;
    }

    public long number(String name, long otherwise) {
        Object value = values.get(name);
        if (value == null) {
            return otherwise;
        } else if (!(value instanceof Number number) || number.doubleValue() != number.longValue()) {
            throw wrong(name, "a whole number");
        }
        return ((Number) value).longValue();
    }

    public int smallNumber(String name, int otherwise) {
        long number = number(name, otherwise);
        if (number != (int) number) {
            throw wrong(name, "a whole number below 2^31");
        }
        return (int) number;
    }

    public double fraction(String name, double otherwise) {
        Object value = values.get(name);
        if (value == null) {
            return otherwise;
        } else if (value instanceof Number number && number.doubleValue() >= 0 && number.doubleValue() <= 1) {
            return number.doubleValue();
        }
        throw wrong(name, "a number from 0 to 1");
    }

    public EdgeSelection selection() {
        return new EdgeSelection(direction(), types());
    }

    private Direction direction() {
        Object value = values.get("direction");
        return switch (value == null ? "BOTH" : value.toString().toUpperCase(Locale.ROOT)) {
            case "OUT", "OUTGOING" -> Direction.OUT;
            case "IN", "INCOMING" -> Direction.IN;
            case "BOTH" -> Direction.BOTH;
            default -> throw wrong("direction", "OUT, IN or BOTH");
        };
    }

    private List<String> types() {
        Object value = values.get("types");
        List<String> types = new ArrayList<>();
        if (value != null) {
            for (Object type : value instanceof Collection<?> several ? several : List.of(value)) {
                if (!(type instanceof String name)) {
                    throw wrong("types", "an edge label or a list of them");
                }
                types.add(name);
            }
        }
        return types;
    }

    private IllegalArgumentException wrong(String name, String expected) {
        return new IllegalArgumentException("'" + name + "' must be " + expected + ", not " + values.get(name));
    }
}
