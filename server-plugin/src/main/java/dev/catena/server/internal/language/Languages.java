package dev.catena.server.internal.language;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.catena.cypher.internal.RunOptions;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Statement;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;

/** Makes statements. That is quick: parsing waits until a worker has them. */
public final class Languages {
    public static final String GREMLIN = "gremlin";
    public static final String CYPHER = "cypher";

    /** A parse tree takes some hundred bytes for each character of its text. */
    private static final int CACHED_CHARS = 100_000;

    private final Rules rules;
    private final RunOptions cypherOptions;
    private final Cache<String, ParsedScript> scripts = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(CACHED_CHARS)
            .<String, ParsedScript>weigher((text, script) -> text.length() + 1)
            .build();

    public Languages(ServerOptions options) {
        rules = new Rules(options.number(ServerOption.MAX_NESTING));
        cypherOptions = RunOptions.served(options.path(ServerOption.CSV_FOLDER));
    }

    public RunOptions cypherOptions() {
        return cypherOptions;
    }

    public Statement bytecode(Bytecode bytecode) {
        return new BytecodeStatement(bytecode, rules);
    }

    /** Drivers call their scripts {@code gremlin-groovy} unless told otherwise. They are read as plain Gremlin. */
    public Statement script(String language, String text, Map<String, Object> parameters) {
        parameters.values().forEach(rules::checkValue);
        return switch (language) {
            case CYPHER -> new CypherStatement(text, parameters, cypherOptions);
            case GREMLIN, "gremlin-lang", "gremlin-groovy" -> new ScriptStatement(text, parameters, this::parse);
            default ->
                throw new Problem(
                        ProblemKind.BAD_REQUEST, "The language must be gremlin or cypher, not '" + language + "'");
        };
    }

    private ParsedScript parse(String text) {
        ParsedScript script = scripts.getIfPresent(text);
        if (script == null) {
            script = ParsedScript.of(text, rules);
            scripts.put(text, script);
        }
        return script;
    }
}
