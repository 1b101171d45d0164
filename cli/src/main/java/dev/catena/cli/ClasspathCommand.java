package dev.catena.cli;

import dev.catena.cli.internal.terminal.Streams;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
        description = "Print the class path for a Java program that uses Catena.",
        footer = "  java -cp \"$(catena classpath)\" Example.java")
final class ClasspathCommand implements Callable<Integer> {
    private final Streams streams;

    ClasspathCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        streams.print(System.getProperty("java.class.path") + "\n");
        return 0;
    }
}
