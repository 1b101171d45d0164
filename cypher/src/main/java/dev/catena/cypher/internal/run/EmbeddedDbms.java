package dev.catena.cypher.internal.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A graph with no server around it. */
final class EmbeddedDbms implements Dbms {
    private static final String NAME = "graph";

    @Override
    public String graphName() {
        return NAME;
    }

    @Override
    public @Nullable String user() {
        return null;
    }

    @Override
    public List<Database> databases() {
        return List.of(new Database(NAME, true, null, true));
    }

    @Override
    public List<OpenTransaction> transactions() {
        return List.of();
    }

    @Override
    public @Nullable OpenTransaction terminate(String id) {
        return null;
    }
}
