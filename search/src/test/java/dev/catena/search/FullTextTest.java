package dev.catena.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.search.internal.words.Analysers;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.cjk.CJKAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FullTextTest {
    private static final IndexDefinition WORDS = Fixture.words(Kind.VERTEX, "standard-no-stop-words");

    @ParameterizedTest
    @CsvSource({"1, standard-no-stop-words", "2, english", "3, whitespace", "4, cjk"})
    void everyQueryHasLucenesHitsAndScores(long seed, String name) throws Exception {
        Analyzer analyser = Map.of(
                        "english", new EnglishAnalyzer(), "whitespace", new WhitespaceAnalyzer(), "cjk", (Analyzer)
                                new CJKAnalyzer())
                .getOrDefault(name, new StandardAnalyzer());
        Random random = new Random(seed);
        RandomContent content = new RandomContent(random);
        List<IndexDefinition> indexes = List.of(Fixture.words(Kind.VERTEX, name), Fixture.words(Kind.EDGE, name));
        int found = 0;
        try (Store store = Fixture.named(
                StoreFactory.inMemory(new StoreOptions().pageBytes(512).denseThreshold(1000)))) {
            Stores.run(store, tx -> IntStream.range(0, 60).forEach(i -> content.write(tx)));
            Stores.run(store, tx -> indexes.forEach(tx::createIndex));
            for (int round = 0; round < 12; round++) {
                try (Transaction old = store.begin();
                        Transaction tx = store.begin()) {
                    for (int part = 0; part < 2; part++) {
                        IntStream.range(0, 15).forEach(i -> content.write(tx));
                        found += compare(tx, indexes.get(random.nextInt(2)), analyser, content, random);
                    }
                    if (random.nextInt(4) > 0) {
                        tx.commit();
                    }
                    found += compare(old, indexes.get(random.nextInt(2)), analyser, content, random);
                }
            }
            Stores.assertClean(store);
            Stores.run(store, tx -> indexes.forEach(index -> tx.dropIndex(index.name())));
            Stores.assertClean(store);
        }
        assertThat(found).isGreaterThan(1000);
    }

    private static int compare(
            GraphView view, IndexDefinition index, Analyzer analyser, RandomContent content, Random random)
            throws Exception {
        int found = 0;
        try (LuceneOracle lucene = new LuceneOracle(view, index, analyser)) {
            for (int i = 0; i < 25; i++) {
                String query = query(content, random, 2);
                int count = random.nextBoolean() ? 3 : 1000;
                List<Hit> hits = Fixture.search(view, index, query, count);
                assertThat(hits).as(query).isEqualTo(lucene.search(query, count));
                found += hits.size();
            }
        }
        return found;
    }

    private static String query(RandomContent content, Random random, int depth) {
        String word = QueryParser.escape(content.word());
        return switch (random.nextInt(depth == 0 ? 10 : 16)) {
            case 0 -> "\"" + word + " " + content.word() + "\"";
            case 1 -> "\"" + word + " " + content.word() + " " + content.word() + "\"~3";
            case 2 ->
                List.of("gra*", "h?b", "*dge", "zzz*", "/[lw]edge/", "title:*").get(random.nextInt(6));
            case 3 -> List.of("grahp~", "edge~1", "hub~2").get(random.nextInt(3));
            case 4 ->
                List.of("body:[edge TO hub]", "title:{graph TO *]", "nokey:hub").get(random.nextInt(3));
            case 5 -> "title:" + word + "^2";
            case 10, 11, 12 -> query(content, random, depth - 1) + " " + query(content, random, depth - 1);
            case 13, 14 ->
                "(" + query(content, random, depth - 1) + ") AND (" + query(content, random, depth - 1) + ")";
            case 15 -> "(" + query(content, random, depth - 1) + ") -" + word;
            default -> word;
        };
    }

    private static void add(Transaction tx, String title) {
        tx.set(Kind.VERTEX, tx.addVertex(null, new int[] {Fixture.FIRST}), Fixture.TITLE, title);
    }

    @Test
    void aRareWordBesideACommonOneCostsLittle() {
        try (Store store = Fixture.inMemory()) {
            Stores.run(store, tx -> {
                IntStream.range(0, 70_000).forEach(i -> add(tx, "common w" + i + (i % 5000 == 0 ? " rare" : "")));
                tx.createIndex(WORDS);
            });
            for (String query : List.of("w12345", "rare AND common", "w1234*", "\"common w777\"")) {
                try (Transaction tx = store.begin()) {
                    assertThat(Fixture.search(tx, WORDS, query, 10)).isNotEmpty();
                    assertThat(tx.recordsRead()).as(query).isLessThan(1500);
                }
            }
            assertThatThrownBy(() -> Stores.call(store, tx -> Fixture.search(tx, WORDS, "w*", 10)))
                    .hasMessageContaining("expands to more than 65536 words");
            assertThat(Stores.<List<Hit>>call(store, tx -> Fixture.search(tx, WORDS, "*", 100_000)))
                    .hasSize(70_000);
        }
    }

    @Test
    void aBadQueryIsRefusedWithItsCause() {
        Map<String, String> causes = Map.of(
                "(hub",
                "column 4",
                "\"hub",
                "Lexical error",
                "",
                "<EOF>",
                "(\")\"".repeat(5000),
                "100 deep",
                "/(){2000000000}/",
                "9999 times",
                "a".repeat(70_000),
                "65536 characters",
                "/[ab]*a[ab]{30}/",
                "eterminiz",
                "/a{/",
                "expected",
                IntStream.range(0, 1100).mapToObj(i -> "w" + i).collect(Collectors.joining(" ")),
                "1024");
        try (Store store = Fixture.inMemory()) {
            Stores.run(store, tx -> {
                add(tx, "hub");
                tx.createIndex(WORDS);
            });
            causes.forEach((query, cause) -> assertThatThrownBy(
                            () -> Stores.call(store, tx -> Fixture.search(tx, WORDS, query, 10)))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining(WORDS.name())
                    .hasMessageContaining(cause)
                    .message()
                    .hasSizeLessThan(400));
        }
    }

    @Test
    void twoWhoEachFindNothingAndAddItCannotBothCommit() {
        try (Store store = Fixture.inMemory()) {
            Stores.run(store, tx -> tx.createIndex(WORDS));
            try (Transaction one = store.begin();
                    Transaction other = store.begin();
                    Transaction bystander = store.begin()) {
                for (Transaction tx : List.of(one, other)) {
                    assertThat(Fixture.search(tx, WORDS, "ada", 1)).isEmpty();
                    add(tx, "Ada");
                }
                add(bystander, "Ada");
                one.commit();
                assertThatThrownBy(other::commit).isInstanceOf(ConflictException.class);
                bystander.commit();
            }
        }
    }

    @Test
    void everyAnalyserFindsWhatItIndexed() {
        for (Analysers.Description analyser : Analysers.describe()) {
            IndexDefinition index = Fixture.words(Kind.VERTEX, analyser.name());
            try (Store store = Fixture.inMemory()) {
                Stores.run(store, tx -> {
                    add(tx, "katena");
                    tx.createIndex(index);
                });
                assertThat(Stores.<List<Hit>>call(store, tx -> Fixture.search(tx, index, "katena", 5)))
                        .as(analyser.name())
                        .hasSize(1);
            }
        }
    }
}
