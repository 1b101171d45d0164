package dev.catena.server.internal.language;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.server.internal.config.HeapLimits;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Statement;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;

/** Makes statements. That is quick: parsing waits until a worker has them. */
public final class Languages {
    public static final String GREMLIN = "gremlin";
    public static final String DRIVER_GREMLIN = "gremlin-lang";
    public static final String CYPHER = "cypher";

    private static final int TREE_BYTES_PER_ITEM = 200;

    /** A parse tree takes some hundred bytes for each character of its text. */
    private static final long CACHED_CHARS =
            Math.min(100_000, Runtime.getRuntime().maxMemory() >> 13);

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

    public static long parsedCypherBytes(String text) {
        return TREE_BYTES_PER_ITEM * HeapLimits.countItems(text);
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
            case CYPHER -> new CypherStatement(text, parameters);
            case GREMLIN -> new ScriptStatement(text, parameters, this::parse, false);
            case DRIVER_GREMLIN, "gremlin-groovy" -> new ScriptStatement(text, parameters, this::parse, true);
            default ->
                throw new Problem(
                        ProblemKind.BAD_REQUEST, "The language must be gremlin or cypher, not '" + language + "'");
        };
    }

    private ParsedScript parse(String text, Map<String, Object> parameters) {
        ParsedScript script = scripts.getIfPresent(text);
        if (script != null) {
            script.words().refuse(parameters.keySet(), ParsedScript::mistake);
            return script;
        }
        List<Token> tokens = ParsedScript.tokensOf(text);
        BareWords words = new BareWords(tokens);
        words.refuse(parameters.keySet(), ParsedScript::mistake);
        try {
            script = ParsedScript.of(tokens, words, rules);
        } catch (Problem mistake) {
            if (parameters.isEmpty() || mistake.kind() != ProblemKind.QUERY) {
                throw mistake;
            }
            return ParsedScript.of(new BoundLiterals(parameters).put(tokens), words, rules);
        }
        scripts.put(text, script);
        return script;
    }
}
