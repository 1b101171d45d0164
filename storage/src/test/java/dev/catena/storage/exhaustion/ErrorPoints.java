package dev.catena.storage.exhaustion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Decides where an Error is thrown. Instrumented code reaches a point before each call and each new array, since any of
 * those may find the heap or the stack full. Points that are seldom reached, as handlers are, fail more readily, and
 * after one failure more follow for a while, as they do on a full heap.
 */
public final class ErrorPoints {
    private static final int MAX_SITES = 1 << 16;
    private static final double[] CHANCES_IN_A_BURST = {0, 0, 0.02, 0.2, 0.6, 1};

    private static final int[] REACHED = new int[MAX_SITES];
    private static final BitSet FAILED = new BitSet();
    private static volatile boolean armed;
    private static volatile Thread spared;
    private static SplittableRandom random;
    private static double chance;
    private static int rounds;
    private static int burstLeft;
    private static double chanceInBurst;
    private static long thrown;

    private ErrorPoints() {}

    static synchronized void seed(long seed) {
        random = new SplittableRandom(seed);
        Arrays.fill(REACHED, 0);
        rounds = 0;
    }

    /** @param chanceForEachSite that it fails during the work, if it is reached as often as it was in earlier work */
    static void during(double chanceForEachSite, Runnable work) {
        arm(chanceForEachSite, null);
        try {
            work.run();
        } finally {
            disarm();
        }
    }

    static synchronized void arm(double chanceForEachSite, Thread except) {
        chance = chanceForEachSite;
        spared = except;
        burstLeft = 0;
        rounds++;
        armed = true;
    }

    static void disarm() {
        armed = false;
    }

    static synchronized void nextRound() {
        rounds++;
    }

    public static void reach(int site) {
        if (armed && Thread.currentThread() != spared) {
            Error error = draw(site);
            if (error != null) {
                throw error;
            }
        }
    }

    private static synchronized Error draw(int site) {
        REACHED[site]++;
        double usual = Math.min(0.2, chance * rounds / REACHED[site]);
        boolean inBurst = burstLeft > 0 && burstLeft-- > 0;
        if (random.nextDouble() >= (inBurst ? Math.max(usual, chanceInBurst) : usual) || initialisesAClass()) {
            return null;
        }
        if (!inBurst) {
            burstLeft = 1 << random.nextInt(9);
            chanceInBurst = CHANCES_IN_A_BURST[random.nextInt(CHANCES_IN_A_BURST.length)];
        }
        FAILED.set(site);
        thrown++;
        return random.nextInt(4) == 0 ? new StackOverflowError("seeded") : new OutOfMemoryError("seeded");
    }

    /** The JVM never tries a failed class again, so that would fail all later seeds. */
    private static boolean initialisesAClass() {
        return StackWalker.getInstance()
                .walk(frames ->
                        frames.limit(12).anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
    }

    /** Whether a failure is one of these, or was caused by one. */
    static boolean caused(Throwable failure) {
        return failure != null
                && ((failure instanceof VirtualMachineError && "seeded".equals(failure.getMessage()))
                        || caused(failure.getCause()));
    }

    public static synchronized long thrown() {
        return thrown;
    }

    public static synchronized int failedSites() {
        return FAILED.cardinality();
    }
}
