package dev.catena.cypher;

import dev.catena.engine.internal.run.Optimisation;
import dev.catena.internal.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Settings that make the engine work in another way, and must change no answer. */
public final class EngineModes {
    private static final List<String> MAIN = List.of(
            "default", "spilling", "threads", "rows1", "off", "rows3+spilling+threads", "rows2", "rows3+threads");

    private EngineModes() {}

    /** Half of all seeds switch one optimisation off. */
    public static String forSeed(long seed) {
        List<String> modes = seed % 2 == 0 ? MAIN : eachOff();
        return System.getProperty("mode", modes.get(Math.floorMod(seed / 2, modes.size())));
    }

    public static List<String> eachOff() {
        return Stream.of(Optimisation.values()).map(Optimisation::name).toList();
    }

    /** @param mode parts joined by {@code +}; the name of an optimisation switches it off */
    public static Map<String, Object> settings(String mode) {
        Map<String, Object> settings = new HashMap<>();
        for (String part : mode.split("\\+")) {
            settings.putAll(
                    switch (part) {
                        case "default" -> Map.of();
                        case "off" -> Map.of(Settings.QUERY_DISABLED.name(), String.join(",", eachOff()));
                        case "rows1", "rows2", "rows3" -> Map.of(Settings.QUERY_BATCH_ROWS.name(), part.substring(4));
                        case "spilling" -> Map.of(Settings.QUERY_OPERATOR_BYTES.name(), 0);
                        case "threads" ->
                            Map.of(Settings.QUERY_PARALLEL_RECORDS.name(), 0, Settings.QUERY_THREADS.name(), 3);
                        default -> Map.of(Settings.QUERY_DISABLED.name(), part);
                    });
        }
        return settings;
    }
}
