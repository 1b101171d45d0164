package dev.catena.server.internal.language;

import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Statement.Effect;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.CardinalityValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.TraversalStrategyProxy;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedFactory;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.apache.tinkerpop.gremlin.util.function.Lambda;
import org.jspecify.annotations.Nullable;

/** What a client's Gremlin may hold. It is checked before a traversal exists, so no strategy can undo it. */
final class Rules {
    private static final Set<String> FILE_STEPS = Set.of("io", "read", "write");
    private static final Set<String> WRITING_STEPS =
            Set.of("addV", "addE", "mergeV", "mergeE", "property", "drop", "read");

    /** Bytecode is run by reflection, which would also reach these methods. */
    private static final Set<String> NOT_STEPS = Set.of("program", "withRemote", "clone", "asAdmin", "iterate");

    private static final Set<String> STEPS = Stream.concat(
                    Stream.<Class<?>>of(GraphTraversal.class, GraphTraversalSource.class)
                            .flatMap(type -> Arrays.stream(type.getMethods()))
                            .filter(method -> method.getReturnType() == GraphTraversal.class
                                    || method.getReturnType() == GraphTraversalSource.class)
                            .map(Method::getName),
                    Stream.of(CardinalityValueTraversal.class.getSimpleName()))
            .filter(name -> !NOT_STEPS.contains(name))
            .collect(Collectors.toUnmodifiableSet());

    /** Options of strategies whose value is the name of a class to make. */
    private static final Set<String> CLASS_OPTIONS =
            Set.of("graphComputer", "haltedTraverserFactory", "matchAlgorithm");

    private static final Set<String> NAMEABLE_CLASSES = Set.of(
            GraphComputer.class.getName(),
            DetachedFactory.class.getName(),
            ReferenceFactory.class.getName(),
            MatchStep.CountMatchAlgorithm.class.getName(),
            MatchStep.GreedyMatchAlgorithm.class.getName());

    private final long maxNesting;

    Rules(long maxNesting) {
        this.maxNesting = maxNesting;
    }

    /** Checks a traversal, or a parameter's value, to its full depth. */
    Effect checkValue(@Nullable Object value) {
        return check(value, 0);
    }

    void checkDepth(int depth) {
        if (depth > maxNesting) {
            throw new Problem(
                    ProblemKind.LIMIT,
                    "The request is nested more than " + maxNesting + " deep (" + ServerOption.MAX_NESTING.key() + ")");
        }
    }

    static Effect checkStep(String name) {
        if (FILE_STEPS.contains(name)) {
            throw forbidden("io() is switched off, because it would reach the server's files. "
                    + "Use catena import and catena export");
        }
        return effectOf(name);
    }

    static Effect effectOf(String name) {
        return WRITING_STEPS.contains(name) ? Effect.WRITES : name.equals("call") ? Effect.MAY_WRITE : Effect.READS;
    }

    static void checkOption(String key, @Nullable Object value) {
        String name = value instanceof Class<?> type ? type.getName() : String.valueOf(value);
        if (CLASS_OPTIONS.contains(key) && !NAMEABLE_CLASSES.contains(name) && !name.startsWith("dev.catena.")) {
            throw forbidden("A client may not set " + key + " to " + name);
        }
    }

    static Effect stronger(Effect first, Effect second) {
        return first.compareTo(second) >= 0 ? first : second;
    }

    private Effect check(@Nullable Object value, int depth) {
        checkDepth(depth);
        if (value instanceof Bytecode bytecode) {
            return checkBytecode(bytecode, depth);
        } else if (value instanceof Lambda) {
            throw forbidden("Lambdas are switched off, because they would run a client's code on the server");
        } else if (value instanceof Bytecode.Binding<?> binding) {
            return check(binding.value(), depth + 1);
        } else if (value instanceof TraversalStrategyProxy<?> strategy) {
            return checkStrategy(strategy, depth);
        } else if (value instanceof Class<?> type) {
            if (!TraversalStrategy.class.isAssignableFrom(type)) {
                checkOption("graphComputer", type);
            }
        } else if (value instanceof ConnectiveP<?> joined) {
            return checkAll(joined.getPredicates(), depth + 1);
        } else if (value instanceof P<?> predicate) {
            return check(predicate.getValue(), depth + 1);
        } else if (value instanceof Map<?, ?> map) {
            return stronger(checkAll(map.keySet(), depth + 1), checkAll(map.values(), depth + 1));
        } else if (value instanceof BulkSet<?> bulked) {
            return check(bulked.asBulk(), depth);
        } else if (value instanceof Collection<?> items) {
            return checkAll(items, depth + 1);
        }
        return Effect.READS;
    }

    private Effect checkBytecode(Bytecode bytecode, int depth) {
        Effect effect = Effect.READS;
        for (Bytecode.Instruction instruction : bytecode.getInstructions()) {
            String name = instruction.getOperator();
            effect = stronger(effect, checkStep(name));
            if (!STEPS.contains(name) && !OlderSteps.REMOVED.contains(name)) {
                throw new Problem(ProblemKind.QUERY, "There is no step named " + name + "()");
            }
            effect = stronger(effect, checkAll(Arrays.asList(instruction.getArguments()), depth + 1));
        }
        return effect;
    }

    private Effect checkStrategy(TraversalStrategyProxy<?> strategy, int depth) {
        Class<?> type = strategy.getStrategyClass();
        if (!TraversalStrategy.class.isAssignableFrom(type)) {
            throw forbidden(type.getName() + " is not a traversal strategy");
        }
        Effect effect = Effect.READS;
        Configuration options = strategy.getConfiguration();
        for (String key : (Iterable<String>) options::getKeys) {
            checkOption(key, options.getProperty(key));
            effect = stronger(effect, check(options.getProperty(key), depth + 1));
        }
        return effect;
    }

    private Effect checkAll(Collection<?> values, int depth) {
        Effect effect = Effect.READS;
        for (Object value : values) {
            effect = stronger(effect, check(value, depth));
        }
        return effect;
    }

    private static Problem forbidden(String message) {
        return new Problem(ProblemKind.FORBIDDEN, message);
    }
}
