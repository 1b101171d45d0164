package dev.catena.server;

import java.nio.file.Path;
import java.util.List;
import org.openqa.selenium.remote.RemoteWebDriver;

/** What differs between the browsers that the tests drive. */
interface BrowserDriver {
    /** The one that {@code -Dbrowser} names. It skips the tests if that is not installed. */
    static BrowserDriver start(Path downloads) {
        String name = System.getProperty("browser", "chromium");
        return switch (name) {
            case "chromium" -> new Chromium(downloads);
            case "firefox" -> new Firefox(downloads);
            default -> throw new IllegalArgumentException("-Dbrowser must be chromium or firefox, not " + name);
        };
    }

    RemoteWebDriver driver();

    void resize(int width, int height);

    /** The page's script errors and breaches of its security policy, since it was last asked. */
    List<String> takeFaults();
}
