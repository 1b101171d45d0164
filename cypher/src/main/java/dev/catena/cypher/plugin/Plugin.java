package dev.catena.cypher.plugin;

/**
 * Some procedures and functions. {@link java.util.ServiceLoader} finds each plugin, on the class path or in a jar of the
 * folder that {@code catena.plugins} names. What it registers is called by many threads, and perhaps for several graphs.
 */
public interface Plugin {
    void register(Registry registry);
}
