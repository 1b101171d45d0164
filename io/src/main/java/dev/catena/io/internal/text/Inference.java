package dev.catena.io.internal.text;

import static dev.catena.io.internal.text.BadValue.quote;

import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The type of a column that states none: one that holds every value with all its digits, and makes no two of them one. */
public final class Inference {
    /** A double holds every number of so many digits. */
    private static final int SAFE_DIGITS = 15;

    /** As pandas and R write them. */
    private static final Set<String> NON_FINITE =
            Set.of("NaN", "nan", "inf", "-inf", "Inf", "-Inf", "Infinity", "-Infinity");

    private static final Notation DAY_FIRST = new Notation.Stated(null, DateOrder.DMY);
    private static final Notation MONTH_FIRST = new Notation.Stated(null, DateOrder.MDY);

    /** How the numbers with one decimal mark end. */
    private static final class Fractions {
        private int places = -1;
        private boolean ragged;
        /** One such as 1.10. */
        private @Nullable String padded;
        /** The hashes of those such as 5.0. */
        private final BitSet wholes = new BitSet();
    }

    private final Fractions points = new Fractions();
    private final Fractions commas = new Fractions();
    private final BitSet wholes = new BitSet();
    private @Nullable CellType type;
    private @Nullable String tooLong;
    private @Nullable String absent;
    private @Nullable String misfit;
    private boolean exponents;
    private boolean nonFinite;

    /** Whether further values could still change the answer. */
    public boolean isOpen() {
        return type != CellType.STRING;
    }

    public void see(CharSequence cell) {
        CellType before = type;
        classify(cell);
        misfit = before != null && type == CellType.STRING ? cell.toString() : null;
    }

    private void classify(CharSequence cell) {
        long whole = Numbers.canonical(cell);
        if (whole != Numbers.NOT_CANONICAL) {
            wholes.set(hash(whole));
            tooLong = Math.abs(whole) > 1L << 53 ? cell.toString() : tooLong;
            widen(CellType.LONG);
            return;
        }
        String text = cell.toString();
        if (Numbers.looksDecimal(text)) {
            seeDecimal(text);
            widen(CellType.DOUBLE);
        } else if (NON_FINITE.contains(text)) {
            nonFinite = true;
        } else if ((text.equals("NA") || text.equals("\\N")) && (absent == null || absent.equals(text))) {
            absent = text;
        } else {
            widen(text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false") ? CellType.BOOLEAN : dateType(text));
        }
    }

    private void seeDecimal(String text) {
        int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        boolean exponent = text.indexOf('e') >= 0 || text.indexOf('E') >= 0;
        if ((exponent || text.length() > SAFE_DIGITS) && !isPrintedDouble(text)) {
            tooLong = text;
        }
        exponents |= exponent;
        if (exponent || mark < 0) {
            return;
        }
        Fractions fractions = text.charAt(mark) == '.' ? points : commas;
        int places = text.length() - mark - 1;
        fractions.ragged |= fractions.places >= 0 && fractions.places != places;
        fractions.places = places;
        if (text.endsWith("0")) {
            fractions.padded = places > 1 ? text : fractions.padded;
            long whole = Numbers.canonical(text.substring(0, mark));
            if (whole != Numbers.NOT_CANONICAL && text.endsWith("0".repeat(places))) {
                fractions.wholes.set(hash(whole));
            }
        }
    }

    /** Whether the nearest double gives these digits back. */
    private static boolean isPrintedDouble(String text) {
        if (Numbers.isPlain(text) && Double.toString(Double.parseDouble(text)).equals(text)) {
            return true;
        }
        BigDecimal exact = Numbers.exact(text);
        double nearest = exact.doubleValue();
        if (exact.signum() == 0
                || (exact.precision() <= SAFE_DIGITS
                        && Double.isFinite(nearest)
                        && Math.abs(nearest) >= Double.MIN_NORMAL)) {
            return true;
        }
        return Double.isFinite(nearest)
                && (BigDecimal.valueOf(nearest).compareTo(exact) == 0
                        || new BigDecimal(nearest)
                                        .round(new MathContext(exact.precision(), RoundingMode.HALF_EVEN))
                                        .compareTo(exact)
                                == 0);
    }

    /** A part number such as 1234-56-78 only looks like a date. */
    private static CellType dateType(String text) {
        CellType type = Dates.typeOf(text);
        if (type == null) {
            return CellType.STRING;
        }
        try {
            type.parse(
                    text, text.indexOf('-') != 4 && Dates.provenOrder(text) == DateOrder.MDY ? MONTH_FIRST : DAY_FIRST);
            return type;
        } catch (BadValue noDate) {
            return CellType.STRING;
        }
    }

    private void widen(CellType next) {
        if (type == null || type == next) {
            type = next;
        } else if (type.isNumber() && next.isNumber()) {
            type = CellType.DOUBLE;
        } else {
            type = EnumSet.of(type, next).equals(EnumSet.of(CellType.DATE, CellType.DATETIME))
                    ? CellType.DATETIME
                    : CellType.STRING;
        }
    }

    private static int hash(long whole) {
        return (int) (HashCommon.mix(whole) & 0x1FFF);
    }

    /** The type that the values look like, even if it would change one. */
    public CellType apparentType() {
        return type == null || (nonFinite && !type.isNumber()) ? CellType.STRING : nonFinite ? CellType.DOUBLE : type;
    }

    public CellType type(char decimalMark) {
        boolean fractions = (points.places >= 0 && decimalMark != ',') || (commas.places >= 0 && decimalMark != '.');
        boolean onlyGrouped = type == CellType.DOUBLE && !fractions && !exponents && !nonFinite;
        return objection(decimalMark) != null ? CellType.STRING : onlyGrouped ? CellType.LONG : apparentType();
    }

    /** Whether its fractions are all like 1.200, which may be thousands. */
    public boolean mayGroupByPoints() {
        return points.places == 3 && !points.ragged;
    }

    /** A value that has made text of a column whose earlier values were not. */
    public @Nullable String misfit() {
        return misfit;
    }

    /** Why the apparent type would change a value, or null if it would not. */
    public @Nullable String objection(char decimalMark) {
        Fractions fractions = decimalMark == ',' ? commas : points;
        if (apparentType() != CellType.DOUBLE) {
            return null;
        } else if (tooLong != null) {
            return "a double would change " + quote(tooLong);
        } else if (fractions.ragged && fractions.padded != null) {
            return "the last zero of " + quote(fractions.padded) + " may matter";
        }
        return fractions.wholes.intersects(wholes) ? "5 and 5.0, or the like, may differ" : null;
    }

    /** R's or MySQL's word for no value, if the column has one. */
    public @Nullable String absentWord() {
        return absent;
    }
}
