package dev.catena.benchmarks;

/**
 * One result. Less is better, but for a rate.
 *
 * @param variant the query language or the like, or empty
 * @param value NaN if there is none
 * @param note why the figure is missing or not to be taken at face value, or empty
 */
public record Figure(String row, String unit, String engine, String variant, double value, String note) {
    public static final String RATE = "per s";

    private static final String OVER = "over ";

    Figure with(double otherValue, String otherNote) {
        return new Figure(row, unit, engine, variant, otherValue, otherNote);
    }

    /** For work that was stopped. Any value is then the least that the true one can be. */
    Figure over(long limitSeconds) {
        return with(value, OVER + limitSeconds + " s");
    }

    boolean isOver() {
        return note.startsWith(OVER);
    }

    boolean isFor(String otherRow, String otherVariant) {
        return row.equals(otherRow) && variant.equals(otherVariant);
    }

    String toLine() {
        return String.join("\t", row, unit, engine, variant, Double.toString(value), note);
    }

    static Figure ofLine(String line) {
        String[] cells = line.split("\t", -1);
        return new Figure(cells[0], cells[1], cells[2], cells[3], Double.parseDouble(cells[4]), cells[5]);
    }

    String column() {
        return variant.isEmpty() ? engine : engine + " " + variant;
    }

    String text() {
        if (Double.isNaN(value) || isOver()) {
            return note;
        }
        return Report.number(value) + (note.isEmpty() ? "" : " [" + note + "]");
    }
}
