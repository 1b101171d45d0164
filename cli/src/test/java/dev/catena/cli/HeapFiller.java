package dev.catena.cli;

import java.io.IOException;

/** The command, in a process where another thread fills the heap again and again once a byte comes on standard input. */
final class HeapFiller {
    static final String DONE = "The heap is free again";
    private static final int FEWEST_ROUNDS = 2;
    private static final long FILLING_MILLIS = 3000;
    private static final long FULL_MILLIS = 60;

    private static volatile Object[] held;

    private HeapFiller() {}

    public static void main(String[] arguments) {
        Thread filler = new Thread(HeapFiller::fillOnRequest, "filler");
        filler.setDaemon(true);
        filler.start();
        Main.main(arguments);
    }

    private static void fillOnRequest() {
        try {
            while (System.in.read() >= 0) {
                long end = System.currentTimeMillis() + FILLING_MILLIS;
                for (int round = 0; round < FEWEST_ROUNDS || System.currentTimeMillis() < end; round++) {
                    fill();
                    Thread.sleep(FULL_MILLIS);
                    held = null;
                    Thread.sleep(FULL_MILLIS);
                }
                System.out.println(DONE);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void fill() {
        for (int bytes = 1 << 18; bytes > 0; bytes >>= 6) {
            try {
                while (true) {
                    held = new Object[] {held, new byte[bytes]};
                }
            } catch (OutOfMemoryError full) {
                // Smaller pieces take what is left.
            }
        }
    }
}
