package dev.catena.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.catena.clients.Library.Author;
import dev.catena.clients.Library.Book;
import dev.catena.clients.Library.Offer;
import dev.catena.clients.Library.Shop;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

class SpringDataTest {
    @RegisterExtension
    static final SharedServer SHARED = new SharedServer();

    private static AnnotationConfigApplicationContext spring;
    private static Library.Books books;

    @BeforeAll
    static void start() {
        spring = new AnnotationConfigApplicationContext();
        spring.getBeanFactory().registerSingleton("server", SHARED.server());
        spring.register(Library.class);
        spring.refresh();
        books = spring.getBean(Library.Books.class);
    }

    @AfterAll
    static void stop() {
        spring.close();
    }

    private static void saveTenBooks() {
        books.saveAll(IntStream.range(2000, 2010)
                .mapToObj(year -> new Book("Annual " + year, year))
                .toList());
    }

    @Test
    void anEntityIsSavedLoadedAndChangedWithItsRelationships() {
        Book book = new Book("Notes", 1843);
        book.topics.add("engines");
        book.shelves.add("Rare");
        book.offers.addAll(List.of(new Offer(9.5, new Shop("North")), new Offer(12, new Shop("South"))));
        books.save(book);

        Book loaded = books.findById("Notes").orElseThrow();
        assertThat(loaded.topics).containsExactly("engines");
        assertThat(loaded.shelves).containsExactly("Rare");
        assertThat(loaded.offers)
                .extracting(offer -> offer.shop.name(), offer -> offer.price)
                .containsExactlyInAnyOrder(tuple("North", 9.5), tuple("South", 12.0));

        loaded.offers.removeIf(offer -> offer.price > 10);
        loaded.offers.get(0).price = 8;
        loaded.shelves = List.of("Sale");
        books.save(loaded);
        assertThat(SHARED.value("MATCH (s:Shop)-[o:SELLS]->(:Book&Sale&!Rare) RETURN [s.name, o.price]"))
                .isEqualTo(List.of("North", 8.0));
        assertThat(books.findByOffersShopName("North")).hasSize(1);
        assertThat(books.findByOffersShopName("South")).isEmpty();

        books.deleteById("Notes");
        assertThat(books.count()).isZero();
        assertThat(spring.getBean(Library.Shops.class).count()).isEqualTo(2);
    }

    @Test
    void aCycleWithGeneratedIdsIsSavedAndLoaded() {
        Library.Authors authors = spring.getBean(Library.Authors.class);
        Author ada = new Author("Ada", LocalDate.of(1815, 12, 10));
        Author charles = new Author("Charles", LocalDate.of(1791, 12, 26));
        ada.admires.add(charles);
        charles.admires.add(ada);

        String id = authors.save(ada).id;

        Author loaded = authors.findById(id).orElseThrow();
        assertThat(loaded.born).isEqualTo(ada.born);
        assertThat(loaded.admires)
                .singleElement()
                .satisfies(other -> assertThat(other.admires).containsExactly(loaded));
        assertThat(authors.findByNameIgnoreCase("ADA").orElseThrow().id).isEqualTo(id);
        assertThat(authors.findByBornBefore(LocalDate.of(1800, 1, 1)))
                .extracting(author -> author.name)
                .containsExactly("Charles");
        assertThat(authors.findAll(Example.of(new Author("Ada", null)))).hasSize(1);
        loaded.name = "Augusta";
        authors.save(loaded);
        assertThat(SHARED.value("MATCH (a)-[:ADMIRES]->() WITH a ORDER BY a.name RETURN collect(a.name)"))
                .isEqualTo(List.of("Augusta", "Charles"));
    }

    @Test
    void queriesAreDerivedFromTheNamesOfMethods() {
        saveTenBooks();
        spring.getBean(Library.Shops.class).saveAll(List.of(new Shop("North"), new Shop("South")));

        assertThat(SHARED.value("MATCH (s:Shop) RETURN count(s)")).isEqualTo(2L);
        assertThat(books.findByYearBetweenOrderByYearDesc(2003, 2004))
                .extracting(Library.Title::title)
                .containsExactly("Annual 2004", "Annual 2003");
        assertThat(books.findByTitleLike("al 2007"))
                .extracting(book -> book.year)
                .containsExactly(2007);
        assertThat(books.existsByYearIn(List.of(1999, 2009))).isTrue();
        books.deleteByYearLessThan(2004);
        assertThat(books.countByTitleStartingWith("Annual")).isEqualTo(6);
    }

    @Test
    void resultsComeInPages() {
        saveTenBooks();

        Page<Book> derived = books.findByYearGreaterThanEqual(
                2002, PageRequest.of(1, 3, Sort.by("year").descending()));
        Page<Book> written = books.ofEveryNthYear(2, PageRequest.of(1, 2, Sort.by("b.year")));
        Window<Book> first = books.findTop4ByOrderByYear(ScrollPosition.keyset());

        assertThat(derived).extracting(book -> book.year).containsExactly(2006, 2005, 2004);
        assertThat(derived.getTotalElements()).isEqualTo(8);
        assertThat(written).extracting(book -> book.year).containsExactly(2004, 2006);
        assertThat(written.getTotalPages()).isEqualTo(3);
        assertThat(books.findTop4ByOrderByYear(first.positionAt(3)))
                .extracting(book -> book.year)
                .containsExactly(2004, 2005, 2006, 2007);
    }

    @Test
    void aStaleVersionAndARolledBackTransactionStoreNothing() {
        books.save(new Book("Notes", 1843));
        Book stale = books.findById("Notes").orElseThrow();
        books.save(books.findById("Notes").orElseThrow());
        stale.year = 1;

        assertThatThrownBy(() -> books.save(stale)).isInstanceOf(OptimisticLockingFailureException.class);
        new TransactionTemplate(spring.getBean(PlatformTransactionManager.class)).executeWithoutResult(status -> {
            saveTenBooks();
            assertThat(books.count()).isEqualTo(11);
            status.setRollbackOnly();
        });

        assertThat(books.findAll()).extracting(book -> book.year).containsExactly(1843);
    }
}
