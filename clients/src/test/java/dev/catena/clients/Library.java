package dev.catena.clients;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.neo4j.driver.Driver;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.annotation.Version;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;
import org.springframework.data.neo4j.config.AbstractNeo4jConfig;
import org.springframework.data.neo4j.core.schema.DynamicLabels;
import org.springframework.data.neo4j.core.schema.GeneratedValue;
import org.springframework.data.neo4j.core.schema.Id;
import org.springframework.data.neo4j.core.schema.Node;
import org.springframework.data.neo4j.core.schema.Relationship;
import org.springframework.data.neo4j.core.schema.RelationshipId;
import org.springframework.data.neo4j.core.schema.RelationshipProperties;
import org.springframework.data.neo4j.core.schema.TargetNode;
import org.springframework.data.neo4j.repository.Neo4jRepository;
import org.springframework.data.neo4j.repository.config.EnableNeo4jRepositories;
import org.springframework.data.neo4j.repository.query.Query;

/** A Spring Data Neo4j application, written as its users write one. */
@Configuration
@EnableNeo4jRepositories(considerNestedRepositories = true)
class Library extends AbstractNeo4jConfig {
    /** Has a generated id, and is in a cycle of relationships, which Spring loads one step at a time. */
    @Node("Author")
    static class Author {
        @Id
        @GeneratedValue
        String id;

        String name;
        LocalDate born;

        @Relationship("ADMIRES")
        List<Author> admires = new ArrayList<>();

        Author(String name, LocalDate born) {
            this.name = name;
            this.born = born;
        }
    }

    @Node("Shop")
    record Shop(@Id String name) {}

    @RelationshipProperties
    static class Offer {
        @RelationshipId
        String id;

        double price;

        @TargetNode
        Shop shop;

        Offer(double price, Shop shop) {
            this.price = price;
            this.shop = shop;
        }
    }

    /** Has an id of its own, and is loaded with its relationships in one statement. */
    @Node("Book")
    static class Book {
        @Id
        String title;

        @Version
        Long version;

        Integer year;
        List<String> topics = new ArrayList<>();

        @DynamicLabels
        List<String> shelves = new ArrayList<>();

        @Relationship(type = "SELLS", direction = Relationship.Direction.INCOMING)
        List<Offer> offers = new ArrayList<>();

        Book(String title, Integer year) {
            this.title = title;
            this.year = year;
        }
    }

    record Title(String title, int year) {}

    interface Authors extends Neo4jRepository<Author, String> {
        Optional<Author> findByNameIgnoreCase(String name);

        List<Author> findByBornBefore(LocalDate day);
    }

    interface Shops extends Neo4jRepository<Shop, String> {}

    interface Books extends Neo4jRepository<Book, String> {
        Page<Book> findByYearGreaterThanEqual(int year, Pageable page);

        Window<Book> findTop4ByOrderByYear(ScrollPosition position);

        List<Title> findByYearBetweenOrderByYearDesc(int from, int to);

        List<Book> findByOffersShopName(String shop);

        List<Book> findByTitleLike(String part);

        long countByTitleStartingWith(String start);

        boolean existsByYearIn(List<Integer> years);

        void deleteByYearLessThan(int year);

        @Query(
                value = "MATCH (b:Book) WHERE b.year % $n = 0 RETURN b :#{orderBy(#pageable)} SKIP $skip LIMIT $limit",
                countQuery = "MATCH (b:Book) WHERE b.year % $n = 0 RETURN count(b)")
        Page<Book> ofEveryNthYear(int n, Pageable page);
    }

    private final Server server;

    Library(Server server) {
        this.server = server;
    }

    @Bean
    @Override
    public Driver driver() {
        return server.driver("neo4j", Server.WRITER);
    }
}
