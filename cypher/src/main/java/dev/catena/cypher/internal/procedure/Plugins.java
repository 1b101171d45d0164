package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.function.Functions;
import dev.catena.cypher.plugin.Mode;
import dev.catena.cypher.plugin.Plugin;
import dev.catena.cypher.plugin.Registry;
import dev.catena.internal.settings.Settings;
import dev.catena.internal.structure.GraphAccess;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** What the plugins of one opened graph have registered. It never changes, and any thread may read it. */
public final class Plugins {
    private static final Set<String> RESERVED = Set.of("catena", "db", "dbms");

    // By settings, since each threaded transaction has a graph object of its own.
    private static final Map<Settings, Plugins> OPENED = Collections.synchronizedMap(new WeakHashMap<>());

    /** Loaded when first needed, so that a program which calls no procedure starts sooner. */
    private static @Nullable Plugins ofClassPath;

    private final Map<String, Procedure> procedures = new TreeMap<>();
    private final Map<String, PluginFunction> functions = new TreeMap<>();
    private final Map<String, String> owners = new HashMap<>();

    private Plugins(ClassLoader loader, String place) {
        String current = "A plugin";
        try {
            for (Plugin plugin : ServiceLoader.load(Plugin.class, loader)) {
                current = "The plugin " + plugin.getClass().getName();
                plugin.register(new Registration(plugin.getClass().getName()));
                current = "A plugin";
            }
        } catch (RuntimeException | ServiceConfigurationError | LinkageError broken) {
            String reason = broken instanceof IllegalArgumentException ? broken.getMessage() : broken.toString();
            throw new IllegalArgumentException(
                    current + " " + place + " cannot be loaded: " + reason
                            + (broken.getCause() instanceof LinkageError cause ? ": " + cause : ""),
                    broken);
        }
    }

    /**
     * Loads the folder's jars, if there are any.
     *
     * @throws IllegalArgumentException if one is broken, or two names clash
     */
    public static void open(Settings settings) {
        String named = settings.get(Settings.PLUGINS);
        String home = System.getProperty("catena.home");
        if (named.isEmpty() && (home == null || !Files.isDirectory(Path.of(home, "plugins")))) {
            return;
        }
        Path folder = named.isEmpty() ? Path.of(home, "plugins") : Path.of(named);
        URL[] jars = jarsIn(folder);
        if (jars.length > 0) {
            OPENED.put(settings, new Plugins(new URLClassLoader(jars, Plugin.class.getClassLoader()), "in " + folder));
        }
    }

    public static Plugins of(Graph graph) {
        Plugins opened = OPENED.get(GraphAccess.of(graph).settings());
        return opened != null ? opened : ofClassPath();
    }

    private static synchronized Plugins ofClassPath() {
        if (ofClassPath == null) {
            ofClassPath = new Plugins(Plugin.class.getClassLoader(), "on the class path");
        }
        return ofClassPath;
    }

    private static URL[] jarsIn(Path folder) {
        Path reading = folder;
        try (Stream<Path> files = Files.list(folder)) {
            List<URL> jars = new ArrayList<>();
            for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList()) {
                reading = jar;
                // A class loader passes over a damaged jar in silence.
                new JarFile(jar.toFile()).close();
                jars.add(jar.toUri().toURL());
            }
            return jars.toArray(URL[]::new);
        } catch (IOException unreadable) {
            throw new IllegalArgumentException("Cannot read plugins from " + reading + ": " + unreadable, unreadable);
        }
    }

    public Collection<Procedure> procedures() {
        return Collections.unmodifiableCollection(procedures.values());
    }

    /** By their names in lower case. */
    public Map<String, PluginFunction> functions() {
        return Collections.unmodifiableMap(functions);
    }

    private final class Registration implements Registry {
        private final String plugin;

        Registration(String plugin) {
            this.plugin = plugin;
        }

        @Override
        public void procedure(String signature, Mode mode, ProcedureBody body) {
            Declaration declared = declare(signature, false);
            procedures.put(
                    declared.name(),
                    new Procedure(
                            declared.name(),
                            declared.inputs(),
                            declared.outputs(),
                            mode == Mode.WRITE || mode == Mode.COMMIT,
                            mode == Mode.COMMIT,
                            (run, arguments) -> new PluginCall(declared, mode, false, run, arguments).rows(body)));
        }

        @Override
        public void function(String signature, Mode mode, FunctionBody body) {
            Declaration declared = declare(signature, true);
            if (mode != Mode.PURE && mode != Mode.READ) {
                throw new IllegalArgumentException(
                        "the function " + declared.name() + " cannot write; make it a procedure");
            }
            functions.put(declared.name().toLowerCase(Locale.ROOT), new PluginFunction(declared, mode, body));
        }

        private Declaration declare(String signature, boolean function) {
            Declaration declared;
            try {
                declared = Declaration.parse(signature, function);
            } catch (IllegalArgumentException | CypherException wrong) {
                throw new IllegalArgumentException("in the signature " + signature + ", " + wrong.getMessage(), wrong);
            }
            String name = declared.name().toLowerCase(Locale.ROOT);
            String kind = function ? "function " : "procedure ";
            boolean builtIn = RESERVED.contains(name.substring(0, name.indexOf('.')))
                    || (function && Functions.find(name) != null);
            String owner = builtIn ? "Catena" : owners.putIfAbsent(kind + name, plugin);
            if (owner != null) {
                throw new IllegalArgumentException(
                        "the name of its " + kind + declared.name() + " belongs to " + owner);
            }
            return declared;
        }
    }
}
