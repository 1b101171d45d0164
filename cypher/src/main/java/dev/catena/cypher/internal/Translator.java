package dev.catena.cypher.internal;

/** Turns Cypher into something that runs as Gremlin. The setting {@code catena.cypher.translator} chooses one. */
public interface Translator {
    /** Translates one statement. The result is cached by its text and shared between threads. */
    TranslatedQuery translate(String text);
}
