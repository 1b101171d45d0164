package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the workbench's search box is told. */
class SearchBoxRouteTest {
    private static TestServer test;

    @BeforeAll
    static void start() {
        test = new TestServer();
        List.of(
                        "CREATE FULLTEXT INDEX FOR (n:Book) ON EACH [n.name] OPTIONS {indexConfig: {`fulltext.analyzer`: 'english'}}",
                        "CREATE FULLTEXT INDEX FOR (n:Town) ON EACH [n.name] OPTIONS {indexConfig: {`fulltext.analyzer`: 'keyword'}}",
                        "CREATE FULLTEXT INDEX FOR (n:Part|Tool) ON EACH [n.name]",
                        "CREATE TEXT INDEX FOR (n:Person) ON n.name",
                        """
CREATE (:Book {name: 'Running on the beaches'}), (:Town {name: 'New York'}), (:Part {name: 'wi-fi card'}),
(:Tool {name: 'Saw, not drill'}), (:Tool {name: 'Drill'}), (:Person:Poet {name: 'Ada Lovelace'}), (:Other {name: 'Drill'})
""",
                        "UNWIND range(1, 30) AS i CREATE (:Part {name: 'bolt ' + i})")
                .forEach(test.http::query);
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
    runs on the bea => Running on the beaches
    beach the => Running on the beaches
    New Yo => New York
    WI-F ca => wi-fi card
    drill => Drill; Saw, not drill
    NOT drill => Saw, not drill
    drill OR card => ''
    name:drill => ''
    (dri sa => Saw, not drill
    "saw\\ => Saw, not drill
    *:* => ''
    a lovel => Ada Lovelace
    grace lovel => ''
    """)
    void findsByWordsThatAreNeverSyntax(String typed, String names) {
        assertThat(String.join("; ", search(typed).get("vertices").findValuesAsText("name")))
                .isEqualTo(names);
    }

    @Test
    void saysThatThereAreMore() {
        JsonNode answer = search("bol");
        assertThat(answer.get("vertices")).hasSize(20);
        assertThat(answer.get("more").asBoolean()).isTrue();
        assertThat(search("bolt 30").get("more").asBoolean()).isFalse();
    }

    @Test
    void anyTextIsAnswered() {
        List<String> pieces = List.of(
                "AND", "TO", "u", "é", "😀", "\u3000", "\u00a0", " ", "&&", "||", "+", "-", "!", "(", ")", "{", "[",
                "]", "^", "\"", "~", "*", "?", ":", "\\", "/");
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            String noise =
                    random.ints(4, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            assertThat(search(noise + " zebra").get("vertices")).as(noise).isEmpty();
        }
        assertThat(test.http.post("/workbench/api/search", Map.of("text", " ")).status())
                .isEqualTo(400);
    }

    private static JsonNode search(String text) {
        Http.Answer answer = test.http.post("/workbench/api/search", Map.of("text", text));
        assertThat(answer.status()).as(answer.text()).isEqualTo(200);
        return answer.json().get("answer");
    }
}
