package dev.catena.server;

import static dev.catena.server.AccessTest.account;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.server.internal.access.UsersFile;
import dev.catena.server.internal.config.ServerOption;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.configuration2.MapConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Running queries and recent changes in a browser. */
class WorkbenchActivityTest {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @Test
    void cancelsAnotherClientsQuery() {
        try (TestServer test = new TestServer()) {
            BROWSER.open(test);
            BROWSER.click("#activity-tab");
            BROWSER.awaitText("#running", "No query is running");
            BROWSER.awaitText("#changes", "History is off");
            String query = TestServer.ENDLESS + ".constant('" + MARKUP + "')";
            CompletableFuture<Http.Answer> answer =
                    test.http.send("POST", "/query", Map.of("query", query, "id", "report/1 ?#%"));
            BROWSER.awaitText("#running td", query);
            BROWSER.click("#running button");
            assertThat(answer.join().message()).contains("cancelled");
            BROWSER.awaitText("#running", "No query is running");
        }
    }

    @Test
    void listsTheLatestChangesFirst() {
        try (TestServer test = new TestServer(
                CatenaGraph.open(new MapConfiguration(Map.of("catena.history.hours", 1))), settings -> {})) {
            test.http.query("UNWIND range(1, 500) AS n CREATE (:Old {n: n})");
            test.http.query("CREATE (:Account {name: '" + MARKUP + "', balance: 5})-[:OWES]->(:Bank)");
            BROWSER.open(test);
            BROWSER.click("#activity-tab");
            BROWSER.awaitText("#changes td", MARKUP);
            test.http.query("MATCH (a:Account) SET a.balance = 7, a:Rich");
            test.http.query("MATCH ()-[r:OWES]->() DELETE r");
            BROWSER.awaitText("#changes td", "Removed");
            List<String> rows = BROWSER.texts("#changes tbody tr");
            assertThat(rows).hasSize(100);
            assertThat(rows.get(0)).contains("Removed", ":OWES]->");
            assertThat(rows.get(1))
                    .contains("Changed", ":Account → :Account:Rich", "balance: 5 → 7")
                    .doesNotContain("name");
            assertThat(rows.get(5)).contains("Added", "n: 500");
        }
    }

    @Test
    void theNextUserGetsNeitherQueriesNorFiles(@TempDir Path folder) throws IOException {
        Path users = folder.resolve("users");
        UsersFile.write(users, List.of(account("ada", false, "first")));
        try (TestServer test = new TestServer(Map.of(ServerOption.USERS, users.toString()))) {
            CompletableFuture<Http.Answer> running = test.http
                    .as("ada", "first")
                    .send("POST", "/query", Map.of("query", TestServer.ENDLESS + ".constant('secret')", "id", "long"));
            BROWSER.open(test);
            BROWSER.type("ada", Keys.TAB, "first", Keys.ENTER);
            BROWSER.find(".welcome");
            BROWSER.drop(Map.of("secret.csv", "id,name\n1,secret\n"));
            BROWSER.awaitText("#import-verdict", "Ready");
            BROWSER.click("#activity-tab");
            BROWSER.awaitText("#running", "secret");

            UsersFile.write(users, List.of(account("ada", false, "changed"), account("bob", true, "second")));
            BROWSER.find("#user-name").clear();
            BROWSER.click("#user-name");
            BROWSER.type("bob", Keys.TAB, "second", Keys.ENTER);
            BROWSER.awaitText("#running", "No query is running");
            assertThat(BROWSER.<String>script("return document.body.textContent"))
                    .doesNotContain("secret");
            BROWSER.drop(Map.of("own.csv", "id,name\n1,Bob\n"));
            BROWSER.awaitText("#import-verdict .problem", "read-only");
            test.http.as("ada", "changed").delete("/queries/long");
            assertThat(running.join().message()).contains("cancelled");
        }
    }
}
