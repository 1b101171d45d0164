package dev.catena.internal.interrupt;

/** Text for a regular expression. The matcher reads it at each step of its backtracking, and so can be stopped. */
public record InterruptibleText(String text) implements CharSequence {
    @Override
    public char charAt(int index) {
        Interrupts.check();
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
