package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.ValueType;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The table of functions. Each family adds its own. */
public final class Functions {
    private static final Functions TABLE = new Functions();

    private final Map<String, CypherFunction> byName = new HashMap<>();

    private Functions() {
        ConversionFunctions.addTo(this);
        EntityFunctions.addTo(this);
        ListFunctions.addTo(this);
        MathFunctions.addTo(this);
        ScalarFunctions.addTo(this);
        SpatialFunctions.addTo(this);
        StringFunctions.addTo(this);
        TemporalFunctions.addTo(this);
        VectorFunctions.addTo(this);
    }

    public static @Nullable CypherFunction find(String lowerCaseName) {
        return TABLE.byName.get(lowerCaseName);
    }

    /** The names as documented, sorted. */
    public static List<String> names() {
        return TABLE.byName.values().stream().map(CypherFunction::name).sorted().toList();
    }

    CypherFunction add(String name, Set<ValueType> resultTypes, CypherFunction.Body body) {
        CypherFunction function = new CypherFunction(name, resultTypes, body);
        byName.put(name.toLowerCase(Locale.ROOT), function);
        return function;
    }
}
