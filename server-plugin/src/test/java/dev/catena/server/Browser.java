package dev.catena.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.io.FileHandler;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * A headless browser on the workbench, used as a person would. Every test fails that leaves a script error, a breach of
 * the security policy or a request to another origin.
 */
final class Browser implements BeforeAllCallback, AfterEachCallback, AfterAllCallback {
    private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");
    private static final long POLL_NANOS = 30_000_000;
    private static final String VISIBLE =
            "[...document.querySelectorAll(arguments[0])].filter(each => each.checkVisibility())";

    private Path downloads;
    private BrowserDriver browser;
    private RemoteWebDriver driver;
    private String url;

    /** The first of these programs that is on the PATH. */
    static Optional<File> program(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
        SELENIUM_LOG.setLevel(Level.SEVERE);
        downloads = Files.createTempDirectory("catena-downloads");
        browser = BrowserDriver.start(downloads);
        driver = browser.driver();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        assertThat(browser.takeFaults()).isEmpty();
        List<String> fetched = script("return performance.getEntriesByType('resource').map(entry => entry.name)");
        assertThat(fetched).isNotEmpty().allMatch(name -> name.startsWith(url + "/"));
        // The page keeps its unsent text when it is left, and would go on asking a server that has stopped.
        script("localStorage.clear(); addEventListener('pagehide', () => sessionStorage.clear())");
        driver.get("about:blank");
        browser.takeFaults();
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (driver != null) {
            driver.quit();
        }
        FileHandler.delete(downloads.toFile());
    }

    /** Loads the page, and waits until it greets the user or asks for a password. */
    void open(TestServer server) {
        url = server.server.url();
        resize(1366, 768);
        driver.get(url);
        find(".welcome, #sign-in[open]");
    }

    void resize(int width, int height) {
        browser.resize(width, height);
    }

    /** Puts a text in the editor, as pasting would. */
    void write(String query) {
        script(
                "const editor = document.querySelector('#query-text .CodeMirror').CodeMirror;"
                        + " editor.setValue(arguments[0]); editor.focus(); editor.execCommand('goDocEnd')",
                query);
    }

    String editorText() {
        return script("return document.querySelector('#query-text .CodeMirror').CodeMirror.getValue()");
    }

    void run(String query) {
        write(query);
        press(Keys.CONTROL, Keys.ENTER);
        awaitResult();
    }

    void awaitResult() {
        find("#results[aria-busy=false]");
    }

    void type(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void press(Keys held, CharSequence key) {
        new Actions(driver).keyDown(held).sendKeys(key).keyUp(held).perform();
    }

    void doubleClick(String selector, Duration between) {
        new Actions(driver).click(find(selector)).pause(between).click().perform();
    }

    /** Comes back to the tab. */
    void refocus() {
        script("dispatchEvent(new Event('focus'))");
    }

    void click(String selector) {
        find(selector).click();
    }

    void click(String selector, String text) {
        awaitText(selector, text).click();
    }

    /** Clicks, with the mouse, where the vertex with a caption is drawn. */
    void clickVertex(String caption) {
        List<Long> offset = script(
                "const picture = document.getElementById('canvas')._cyreg.cy;"
                        + " const at = picture.nodes().filter(node => node.data('caption') === arguments[0]).renderedPosition();"
                        + " return [at.x - picture.width() / 2, at.y - picture.height() / 2].map(Math.round)",
                caption);
        new Actions(driver)
                .moveToElement(
                        find("#canvas"), offset.get(0).intValue(), offset.get(1).intValue())
                .click()
                .perform();
    }

    /** A JavaScript expression's value, in which {@code picture} is what Cytoscape.js draws. */
    <T> T drawn(String expression) {
        return script("const picture = document.getElementById('canvas')._cyreg.cy; return " + expression);
    }

    String download(String format) throws Exception {
        click("#downloads ." + format);
        Path file = downloads.resolve("result." + format);
        TestServer.await("it is saved", () -> Files.exists(file) && Files.size(file) > 0);
        return new String(Files.readAllBytes(file), UTF_8);
    }

    /** Waits for a visible element. */
    WebElement find(String selector) {
        return awaitText(selector, "");
    }

    String text(String selector) {
        return find(selector).getText();
    }

    /** The texts of all the visible elements, each on one line, once there is one. */
    List<String> texts(String selector) {
        find(selector);
        return script("return " + VISIBLE + ".map(each => each.innerText.replace(/\\s+/g, ' ').trim())", selector);
    }

    boolean shows(String selector) {
        return script("return " + VISIBLE + ".length > 0", selector);
    }

    WebElement awaitText(String selector, String text) {
        long deadline = System.nanoTime() + TestServer.PATIENCE.toNanos();
        while (System.nanoTime() < deadline) {
            WebElement found = script(
                    "return " + VISIBLE + ".find(each => each.innerText.includes(arguments[1]))", selector, text);
            if (found != null) {
                return found;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        throw new AssertionError("No " + selector + " says '" + text + "'. The page says:\n"
                + script("return document.body.innerText") + "\n"
                + browser.takeFaults());
    }

    @SuppressWarnings("unchecked")
    <T> T script(String body, Object... arguments) {
        return (T) driver.executeScript(body, arguments);
    }

    /** Drops files, given by their names and texts, on the editor. */
    void drop(Map<String, String> files) {
        script(
                "const dataTransfer = new DataTransfer();"
                        + " Object.entries(arguments[0]).forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));"
                        + " document.querySelector('.CodeMirror-scroll').dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}))",
                files);
    }
}
