package dev.catena.benchmarks;

/**
 * One result, where less is better.
 *
 * @param variant the query language, or empty
 */
public record Figure(String row, String unit, String engine, String variant, double value) {
    String toLine() {
        return String.join("\t", row, unit, engine, variant, Double.toString(value));
    }

    static Figure ofLine(String line) {
        String[] cells = line.split("\t", -1);
        return new Figure(cells[0], cells[1], cells[2], cells[3], Double.parseDouble(cells[4]));
    }

    String column() {
        return variant.isEmpty() ? engine : engine + " " + variant;
    }
}
