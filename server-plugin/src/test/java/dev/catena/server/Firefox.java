package dev.catena.server;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.openqa.selenium.bidi.browsingcontext.BrowsingContext;
import org.openqa.selenium.bidi.module.Script;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Firefox, which can look up no host but this one. */
final class Firefox implements BrowserDriver {
    /** Its driver has no log of the console, so each page keeps its own. */
    private static final String RECORD_FAULTS = """
        () => {
          window.faults = [];
          addEventListener('error', event => faults.push(event.message ?? 'Not loaded: ' + event.target.outerHTML), true);
          addEventListener('unhandledrejection', event => faults.push(String(event.reason)));
          addEventListener('securitypolicyviolation', event => faults.push(event.violatedDirective + ' ' + event.sourceFile));
        }""";

    private static final int TO_CHOSEN_FOLDER = 2;

    private final FirefoxDriver driver;

    Firefox(Path downloads) {
        Optional<File> firefox = Browser.program("firefox-esr", "firefox");
        Optional<File> geckodriver = Browser.program("geckodriver");
        assumeTrue(firefox.isPresent() && geckodriver.isPresent(), "needs firefox and geckodriver on the PATH");
        FirefoxOptions options = new FirefoxOptions()
                .setBinary(firefox.orElseThrow().toPath())
                .addArguments("-headless")
                .addPreference("network.proxy.type", 0)
                .addPreference("network.dns.disabled", true)
                .addPreference("browser.download.folderList", TO_CHOSEN_FOLDER)
                .addPreference("browser.download.dir", downloads.toString())
                .addPreference("browser.download.alwaysOpenPanel", false)
                .enableBiDi();
        GeckoDriverService service = new GeckoDriverService.Builder()
                .usingDriverExecutable(geckodriver.orElseThrow())
                .withTimeout(TestServer.PATIENCE)
                .build();
        driver = new FirefoxDriver(service, options);
        new Script(driver).addPreloadScript(RECORD_FAULTS);
    }

    @Override
    public RemoteWebDriver driver() {
        return driver;
    }

    @Override
    public void resize(int width, int height) {
        new BrowsingContext(driver, driver.getWindowHandle()).setViewport(width, height);
    }

    @Override
    public List<String> takeFaults() {
        return ((List<?>) driver.executeScript("return location.href === 'about:blank' ? [] : window.faults.splice(0)"))
                .stream().map(String::valueOf).toList();
    }
}
