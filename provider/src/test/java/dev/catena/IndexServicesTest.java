package dev.catena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.DuplicateException;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.VerificationException;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;

class IndexServicesTest extends GraphFixture {
    private Object create(Map<String, ?> options) {
        return g.call("catena.index.create", options).next();
    }

    private List<Object> column(String name) {
        return g.call("catena.index.list").select(name).toList();
    }

    @Test
    void everyKindOfIndexIsListedAndSurvivesReopening() {
        assertThat(create(Map.of("label", "User", "key", "name", "unique", true)))
                .isEqualTo(Map.of(
                        "name",
                        "vertex_User_name",
                        "element",
                        "vertex",
                        "label",
                        "User",
                        "keys",
                        List.of("name"),
                        "unique",
                        true,
                        "perVertex",
                        false,
                        "state",
                        "pending"));
        create(Map.of("label", "User", "key", "name"));
        create(Map.of("keys", List.of("town", "street")));
        create(Map.of("edgeLabel", "FOLLOWS", "key", "since", "name", "bySince"));
        create(Map.of("edgeLabel", "FOLLOWS", "key", "since", "perVertex", true));
        create(Map.of("element", "edge", "key", "since"));
        reopen(Map.of());

        assertThat(column("name"))
                .containsExactlyInAnyOrder(
                        "vertex_User_name",
                        "vertex_User_name_2",
                        "vertex_town_street",
                        "bySince",
                        "perVertex_FOLLOWS_since",
                        "edge_since");
        assertThat(column("state")).containsOnly("online");
    }

    @Test
    void anIndexIsUsedFromItsCommitUntilItsDrop() {
        for (int i = 0; i < 1_000; i++) {
            graph.addVertex(T.label, "User", "name", "user" + i);
        }
        commit();
        Runnable find =
                () -> assertThat(g.V().has("User", "name", "user7").toList()).hasSize(1);
        create(Map.of("label", "User", "key", "name"));
        graph.tx().rollback();
        assertThat(recordsRead(find)).isGreaterThan(1_000);

        create(Map.of("label", "User", "key", "name"));
        commit();
        assertThat(recordsRead(find)).isLessThan(20);

        g.call("catena.index.drop").with("label", "User").with("key", "name").iterate();
        commit();
        assertThat(recordsRead(find)).isGreaterThan(1_000);
    }

    @Test
    void creatingAnIndexAgainChangesNothing() {
        create(Map.of("key", "name", "name", "first"));
        commit();
        create(Map.of("key", "name"));
        create(Map.of("key", "name", "name", "first"));
        assertThatThrownBy(() -> create(Map.of("key", "name", "name", "second")))
                .hasMessageContaining("first");
        assertThatThrownBy(() -> create(Map.of("key", "age", "name", "first"))).hasMessageContaining("first");
        assertThat(column("name")).containsExactly("first");

        g.call("catena.index.drop").with("name", "first").iterate();
        assertThat(column("name")).isEmpty();
        assertThatThrownBy(
                        () -> g.call("catena.index.drop").with("name", "first").iterate())
                .hasMessageContaining("found no index");
    }

    @Test
    void aUniqueIndexNamesTheDuplicate() {
        graph.addVertex("code", "OSL");
        Vertex twin = graph.addVertex("code", "OSL");
        commit();
        create(Map.of("key", "code", "unique", true));
        assertThatThrownBy(this::commit).isInstanceOf(DuplicateException.class).hasMessageContaining("OSL");
        assertThat(column("name")).isEmpty();

        twin.remove();
        commit();
        create(Map.of("key", "code", "unique", true));
        commit();
        graph.addVertex("code", "OSL");
        assertThatThrownBy(this::commit).isInstanceOf(DuplicateException.class).hasMessageContaining("OSL");
    }

    @Test
    void aMistakeInTheOptionsIsNamed() {
        Map.<Map<String, ?>, String>of(
                        Map.of("label", "User"), "either key or keys",
                        Map.of("key", "name", "uniqe", true), "no option 'uniqe'",
                        Map.of("key", "name", "unique", "true"), "true or false",
                        Map.of("key", 5), "text for key",
                        Map.of("keys", "name"), "a list of property keys",
                        Map.of("keys", List.of("a", "a")), "different keys",
                        Map.of("key", "name", "label", "A", "edgeLabel", "B"), "not both",
                        Map.of("key", "name", "label", "A", "perVertex", true), "needs an edge label",
                        Map.of("key", "name", "label", "A::B"), "one label",
                        Map.of("key", "name", "label", "vertex"), "stands for no label")
                .forEach((options, expected) -> assertThatThrownBy(() -> create(options))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining(expected));

        assertThat(column("name")).isEmpty();
    }

    @Test
    void aReadOnlyTraversalMayOnlyList() {
        g = g.withStrategies(ReadOnlyStrategy.instance());

        assertThatThrownBy(() -> create(Map.of("key", "name"))).isInstanceOf(VerificationException.class);
        assertThatThrownBy(() -> g.inject(1)
                        .map(__.call("catena.index.drop").with("name", "x"))
                        .iterate())
                .isInstanceOf(VerificationException.class);
        assertThat(column("name")).isEmpty();
    }
}
