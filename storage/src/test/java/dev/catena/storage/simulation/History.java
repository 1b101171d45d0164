package dev.catena.storage.simulation;

import dev.catena.storage.ModelGraph;
import java.util.ArrayList;
import java.util.List;

/** The states that a store has been through, and which of them a crash may leave. */
final class History {
    private final boolean syncCommits;
    private final List<ModelGraph> acknowledged = new ArrayList<>();
    /** Those under way, or that failed with an unknown outcome. */
    private final List<ModelGraph> possible = new ArrayList<>();

    private int durable;

    /** Starts with a store whose state is yet to be seen. */
    History(boolean syncCommits, List<ModelGraph> candidates) {
        this.syncCommits = syncCommits;
        acknowledged.addAll(candidates.subList(0, 1));
        possible.addAll(candidates.subList(1, candidates.size()));
    }

    ModelGraph latest() {
        return acknowledged.get(acknowledged.size() - 1);
    }

    int position() {
        return acknowledged.size() - 1;
    }

    void attempt(ModelGraph state) {
        possible.add(state);
    }

    void refuse(ModelGraph state) {
        possible.remove(state);
    }

    void acknowledge(ModelGraph state) {
        possible.remove(state);
        acknowledged.add(state);
        if (syncCommits) {
            durableThrough(position());
        }
    }

    void durableThrough(int position) {
        durable = Math.max(durable, position);
    }

    /** What an opening has shown to readers must never be taken back. */
    void settle(ModelGraph recovered) {
        possible.clear();
        if (!recovered.sameAs(latest())) {
            acknowledged.add(recovered);
        }
        durableThrough(position());
    }

    List<ModelGraph> afterPowerCut() {
        return from(durable);
    }

    List<ModelGraph> afterKill() {
        return from(position());
    }

    /** Damage to frames for which no later one vouches cannot be told from a torn tail. */
    List<ModelGraph> afterDamageToTheLog() {
        return from(syncCommits ? Math.max(0, position() - 1) : 0);
    }

    private List<ModelGraph> from(int position) {
        List<ModelGraph> states = new ArrayList<>(acknowledged.subList(position, acknowledged.size()));
        states.addAll(possible);
        return states;
    }
}
