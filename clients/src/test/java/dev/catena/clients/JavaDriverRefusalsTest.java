package dev.catena.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.AuthenticationException;
import org.neo4j.driver.exceptions.Neo4jException;

@Timeout(120)
class JavaDriverRefusalsTest {
    @RegisterExtension
    static final SharedServer SHARED = new SharedServer();

    private static String codeOf(ThrowingCallable request) {
        Neo4jException refusal = catchThrowableOfType(Neo4jException.class, request);
        assertThat(refusal).as("The refusal").isNotNull();
        return refusal.code();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "MATCH (n RETURN n; Statement.SyntaxError",
                "RETURN $absent; Statement.ParameterMissing",
                "UNWIND [1, 0] AS n RETURN 1 / n; Statement.ArithmeticError",
                "CREATE ({map: {a: 1}}); Statement.TypeError",
                "CALL no.such(); Procedure.ProcedureNotFound",
                "CREATE CONSTRAINT names FOR (u:User) REQUIRE u.name IS UNIQUE; Schema.EquivalentSchemaRuleAlreadyExists",
                "CREATE CONSTRAINT names FOR (u:User) REQUIRE u.mail IS UNIQUE; Schema.ConstraintWithNameAlreadyExists",
                "CREATE (:User {name: 'Ada'}); Schema.ConstraintValidationFailed",
                "MATCH (u:User) DELETE u; Schema.ConstraintValidationFailed"
            })
    void aFailureHasItsCodeAndTheSessionGoesOn(String statement, String code) {
        SHARED.run("CREATE CONSTRAINT names FOR (u:User) REQUIRE u.name IS UNIQUE");
        SHARED.run("CREATE (:User {name: 'Ada'})-[:OWNS]->()");
        try (Session session = SHARED.driver().session()) {
            assertThat(codeOf(() -> session.run(statement).list())).isEqualTo("Neo.ClientError." + code);
            assertThat(session.run("MATCH (n) RETURN count(n)").single().get(0).asInt())
                    .isEqualTo(2);
        }
    }

    @Test
    void aTransactionEndsAtItsTimeOut() {
        TransactionConfig brief =
                TransactionConfig.builder().withTimeout(Duration.ofMillis(100)).build();
        String endless = "UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS b RETURN sum(a % b)";
        try (Session session = SHARED.driver().session()) {
            assertThat(codeOf(() -> session.run(endless, brief).list()))
                    .startsWith("Neo.ClientError.Transaction.TransactionTimedOut");
        }
    }

    @Test
    void anUnknownDatabaseIsNamed() {
        try (Session session = SHARED.driver().session(SessionConfig.forDatabase("absent"))) {
            assertThat(codeOf(() -> session.run("RETURN 1").list()))
                    .isEqualTo("Neo.ClientError.Database.DatabaseNotFound");
        }
    }

    @Test
    void neitherAReadOnlyUserNorAReadTransactionWrites() {
        SHARED.run("CREATE ()");
        try (Driver reader = SHARED.server().driver("neo4j", Server.READER);
                Session session = SHARED.driver().session()) {
            assertThat(reader.executableQuery("MATCH (n) RETURN n").execute().records())
                    .hasSize(1);
            assertThat(codeOf(() -> reader.executableQuery("CREATE ()").execute()))
                    .isEqualTo("Neo.ClientError.Security.Forbidden");
            assertThat(codeOf(
                            () -> session.executeRead(tx -> tx.run("CREATE ()").consume())))
                    .isEqualTo("Neo.ClientError.Statement.AccessMode");
        }
        assertThat(SHARED.value("MATCH (n) RETURN count(n)")).isEqualTo(1L);
    }

    @Test
    void aWrongPasswordIsRefused() {
        try (Driver driver =
                GraphDatabase.driver(SHARED.server().url("bolt"), AuthTokens.basic(Server.WRITER, "wrong"))) {
            assertThatThrownBy(driver::verifyConnectivity).isInstanceOf(AuthenticationException.class);
        }
    }
}
