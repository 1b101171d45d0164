package dev.catena.cypher.spelling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.util.empty.EmptyGraph;

/** One question in several spellings, each of which gives one column. */
final class Question {
    final List<Spelling> spellings = new ArrayList<>();
    final Map<String, Object> parameters = new HashMap<>();
    final boolean ordered;

    record Spelling(String text, Function<Users, List<?>> answer) {}

    Question(boolean ordered) {
        this.ordered = ordered;
    }

    /** The text that stands for a value. */
    String parameter(Object value) {
        String name = "p" + parameters.size();
        parameters.put(name, value);
        return "$" + name;
    }

    Question cypher(String form, Object... parts) {
        String text = form.formatted(parts);
        spellings.add(new Spelling(
                text,
                users -> users.graph.cypher(text, parameters).toList().stream()
                        .map(row -> row.values().iterator().next())
                        .toList()));
        return this;
    }

    Question gremlin(Function<GraphTraversalSource, Traversal<?, ?>> traversal) {
        spellings.add(new Spelling(
                traversal
                        .apply(EmptyGraph.instance().traversal())
                        .asAdmin()
                        .getBytecode()
                        .toString(),
                users -> traversal.apply(users.g).toList()));
        return this;
    }
}
