package dev.catena.storage.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.ModelGraph;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import java.util.ArrayList;
import java.util.List;

/** What must hold of a disk after a crash. */
public final class Recovery {
    private Recovery() {}

    public static StoreOptions smallOptions() {
        return new StoreOptions()
                .pageBytes(512)
                .checkpointBytes(4096)
                .denseThreshold(6)
                .removalThreshold(3);
    }

    public static Engine open(SimulatedDisk disk) {
        return Opener.open(disk, smallOptions(), Runnable::run);
    }

    /** The store checks clean, and holds exactly one of the states, which is returned. */
    public static ModelGraph assertHoldsOneOf(Engine engine, List<ModelGraph> states) {
        List<String> problems = Stores.problems(engine);
        if (!problems.isEmpty()) {
            throw new AssertionError("The checker found " + problems);
        }
        return assertReadsAsOneOf(engine, states);
    }

    private static ModelGraph assertReadsAsOneOf(Engine engine, List<ModelGraph> states) {
        ModelGraph found = Stores.call(engine, ModelGraph::read);
        if (states.stream().noneMatch(found::sameAs)) {
            throw new AssertionError(
                    "A commit is lost or in part: the store holds " + found + ", not one of " + states);
        }
        return found;
    }

    /** A flipped bit gives an error that names the file and the offset, or does no harm. True for the error. */
    static boolean assertFlipIsCaughtOrHarmless(SimulatedDisk disk, String file, List<ModelGraph> states) {
        List<String> errors = new ArrayList<>();
        try {
            Engine engine = open(disk);
            errors.addAll(Stores.problems(engine));
            assertReadsAsOneOf(engine, states);
        } catch (CorruptStoreException e) {
            errors.add(e.getMessage());
        }
        for (String error : errors) {
            assertThat(error).startsWith(file + " is damaged").contains("at offset");
        }
        return !errors.isEmpty();
    }
}
