package dev.catena.cypher.fuzz;

import java.util.List;

/** One side of the differential test. */
interface Database {
    /** Runs statements in one transaction. The answer is their rows in the JDK's classes alone, or an error's text. */
    Object run(boolean commit, List<String> statements);
}
