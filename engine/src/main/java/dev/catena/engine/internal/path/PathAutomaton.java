package dev.catena.engine.internal.path;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The hops that a path may take, as an automaton. It starts in state zero. */
public final class PathAutomaton {
    /** Rounds past this many are not told apart by states, and are counted on the whole path. */
    private static final int ROUNDS_COUNTED = 64;

    final int last;

    private final List<Leg> legs;
    private final List<List<Turn>> leaving = new ArrayList<>();
    private final List<List<Turn>> entering = new ArrayList<>();

    /** Some hops, so many times over, and a test of the vertex after them. */
    public record Leg(List<Steps> hops, int min, int max, LongPredicate end) {}

    /** @param steps null for the end of a leg, which follows no edge */
    record Turn(int from, int to, @Nullable Steps steps, LongPredicate end) {
        int target(boolean forward) {
            return forward ? to : from;
        }
    }

    /** The rounds of a lone leg follow from the path's length, which the search bounds. */
    public PathAutomaton(List<Leg> legs) {
        this.legs = legs;
        int state = newState();
        for (int number = 0; number < legs.size(); number++) {
            Leg leg = legs.get(number);
            if (legs.size() == 1) {
                addRound(leg, state, state);
            } else {
                state = addLeg(leg, state);
            }
        }
        this.last = state;
    }

    private int addLeg(Leg leg, int first) {
        int exit = newState();
        int least = Math.min(leg.min, ROUNDS_COUNTED);
        int counted = leg.max <= ROUNDS_COUNTED ? leg.max : least;
        int state = first;
        for (int round = 0; round <= counted; round++) {
            if (round >= least) {
                add(new Turn(state, exit, null, leg.end));
            }
            if (round < counted || leg.max > counted) {
                int next = round < counted ? newState() : state;
                addRound(leg, state, next);
                state = next;
            }
        }
        return exit;
    }

    private void addRound(Leg leg, int from, int to) {
        int state = from;
        for (int hop = 0; hop < leg.hops.size(); hop++) {
            int next = hop == leg.hops.size() - 1 ? to : newState();
            add(new Turn(state, next, leg.hops.get(hop), leg.end));
            state = next;
        }
    }

    private int newState() {
        leaving.add(new ArrayList<>(1));
        entering.add(new ArrayList<>(1));
        return leaving.size() - 1;
    }

    private void add(Turn turn) {
        leaving.get(turn.from).add(turn);
        entering.get(turn.to).add(turn);
    }

    int states() {
        return leaving.size();
    }

    List<Turn> turns(int state, boolean forward) {
        return (forward ? leaving : entering).get(state);
    }

    /** Whether each leg of a path has a number of rounds that it may. */
    boolean allows(int[] legEnds) {
        for (int number = 0; number < legEnds.length; number++) {
            Leg leg = legs.get(number);
            long rounds = (legEnds[number] - (number == 0 ? 0 : legEnds[number - 1])) / Math.max(1, leg.hops.size());
            if (rounds < leg.min || rounds > leg.max) {
                return false;
            }
        }
        return true;
    }
}
