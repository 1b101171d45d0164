package dev.catena.server.internal.bolt;

import org.jspecify.annotations.Nullable;

/** A version of the protocol. */
record Version(int major, int minor) {
    private static final int NEWEST_MINOR = 8;

    /** The specification skips it. */
    private static final int UNUSED_MINOR = 5;

    /** The newest that is spoken here, of a client's offer: a count of earlier minors, a minor and a major. */
    static @Nullable Version among(int offer) {
        int major = offer & 0xFF;
        int newest = offer >> Byte.SIZE & 0xFF;
        for (int minor = newest; minor >= Math.max(0, newest - (offer >> Short.SIZE & 0xFF)); minor--) {
            if (major == 5 ? minor <= NEWEST_MINOR && minor != UNUSED_MINOR : major == 4 && minor == 4) {
                return new Version(major, minor);
            }
        }
        return null;
    }

    int bits() {
        return minor << Byte.SIZE | major;
    }

    boolean hasElementIds() {
        return major >= 5;
    }

    boolean hasLogon() {
        return isAtLeast(1);
    }

    boolean hasStatuses() {
        return isAtLeast(6);
    }

    boolean hasFailureStatuses() {
        return isAtLeast(7);
    }

    boolean namesHomeDatabase() {
        return isAtLeast(8);
    }

    private boolean isAtLeast(int minorOfFive) {
        return major >= 5 && minor >= minorOfFive;
    }
}
