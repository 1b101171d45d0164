package dev.catena.io.internal.export;

import java.io.IOException;
import java.io.Writer;

/** Writes comma-separated rows, quoted as RFC 4180 has it. */
public final class CsvWriter {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final Writer out;
    private boolean rowStarted;

    public CsvWriter(Writer out) {
        this.out = out;
    }

    /** Text as a spreadsheet must get it, lest it be run as a formula. */
    public static String inert(String text) {
        String visible = text.stripLeading();
        boolean formula = startsFormula(text) || startsFormula(visible);
        return formula ? "'" + text : text;
    }

    private static boolean startsFormula(String text) {
        return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
    }

    /** A cell with no value. Empty text differs from it by its quotes. */
    public void absent() throws IOException {
        if (rowStarted) {
            out.write(',');
        }
        rowStarted = true;
    }

    public void cell(String text) throws IOException {
        absent();
        if (needsQuotes(text)) {
            out.write('"');
            out.write(text.replace("\"", "\"\""));
            out.write('"');
        } else {
            out.write(text);
        }
    }

    public void endRow() throws IOException {
        out.write('\n');
        rowStarted = false;
    }

    /** Other delimiters are quoted too, since a spreadsheet may split at them. */
    private static boolean needsQuotes(String text) {
        if (text.isEmpty() || text.charAt(0) == '#' || text.strip().length() < text.length()) {
            return true;
        }
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next < ' ' || ",\";|\u00a0\uFEFF".indexOf(next) >= 0) {
                return true;
            }
        }
        return false;
    }
}
