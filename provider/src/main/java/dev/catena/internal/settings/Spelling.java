package dev.catena.internal.settings;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Guesses what a misspelt name was meant to be. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 100;

    private Spelling() {}

    /** @param known not empty */
    public static String nearest(String name, Collection<String> known) {
        String typed =
                name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        return Collections.min(
                known,
                Comparator.<String, Integer>comparing(
                                candidate -> distance.apply(typed, candidate.toLowerCase(Locale.ROOT)))
                        // Two swapped letters count as two edits, and keep the length.
                        .thenComparing(candidate -> Math.abs(candidate.length() - typed.length())));
    }
}
