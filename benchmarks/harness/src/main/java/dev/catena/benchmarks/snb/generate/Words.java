package dev.catena.benchmarks.snb.generate;

/** Made-up words, one for each number. They are ASCII, so that every engine sorts them alike. */
final class Words {
    private static final String CONSONANTS = "mtkrsnlbdvphgzfj";
    private static final String VOWELS = "aeiou";
    private static final int SYLLABLES = CONSONANTS.length() * VOWELS.length();

    private Words() {}

    static String word(int number) {
        StringBuilder word = new StringBuilder();
        for (int rest = number + SYLLABLES; rest > 0; rest /= SYLLABLES) {
            int syllable = rest % SYLLABLES;
            word.append(CONSONANTS.charAt(syllable % CONSONANTS.length()))
                    .append(VOWELS.charAt(syllable % VOWELS.length()));
        }
        return word.toString();
    }

    static String name(int number, String ending) {
        String word = word(number);
        return Character.toUpperCase(word.charAt(0)) + word.substring(1) + ending;
    }
}
