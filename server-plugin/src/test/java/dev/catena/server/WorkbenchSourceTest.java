package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The page's own code passes tsc, ESLint and Prettier. */
class WorkbenchSourceTest {
    private static final Path TOOLS = Path.of("src/test/workbench");
    private static final int PATIENCE_MINUTES = 5;

    @ParameterizedTest
    @ValueSource(strings = {"types", "lint", "layout"})
    void passes(String check, @TempDir Path folder) throws Exception {
        Optional<File> npm = Browser.program("npm");
        assumeTrue(
                npm.isPresent() && Files.isDirectory(TOOLS.resolve("node_modules")),
                "needs Node.js, and: npm ci --prefix server-plugin/src/test/workbench");
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(npm.orElseThrow().getPath(), "run", "--silent", check)
                .directory(TOOLS.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(output)).isZero();
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
    }
}
