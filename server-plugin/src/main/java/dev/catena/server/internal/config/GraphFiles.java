package dev.catena.server.internal.config;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;

/** Reads the properties files that a server's {@code graphs} name. */
public final class GraphFiles {
    private GraphFiles() {}

    public static Configuration read(Path file) {
        Properties properties = new Properties();
        try (Reader text = Files.newBufferedReader(file)) {
            properties.load(text);
        } catch (IOException e) {
            throw new IllegalArgumentException("Cannot read the graph's settings from " + file.toAbsolutePath(), e);
        }
        Configuration configuration = new BaseConfiguration();
        properties.forEach((key, value) -> configuration.setProperty((String) key, ((String) value).strip()));
        return configuration;
    }
}
