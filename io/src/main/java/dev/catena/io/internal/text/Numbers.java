package dev.catena.io.internal.text;

import static dev.catena.io.internal.text.BadValue.quote;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers with either decimal mark and any grouping of thousands. */
public final class Numbers {
    /** What {@link #canonical} gives for other text. */
    public static final long NOT_CANONICAL = Long.MIN_VALUE;

    private static final int LONGEST = 400;
    private static final Pattern UNGROUPED =
            Pattern.compile("[+-]?(?=[.,]?\\d)\\d*(?:([.,])\\d*)?(?:[eE][+-]?\\d{1,4})?");
    private static final Pattern GROUPED = Pattern.compile(
            "([+-]?[1-9]\\d{0,2}([., '\u2019\u00a0\u202f])(?:\\d{2,3}\\2)*\\d{3})(?:(?!\\2)([.,])(\\d+))?");

    /** Narrower than what a typed column takes: 007, +49, 12e3 and 192.168.100.200 are more likely codes. */
    private static final Pattern SURELY_DECIMAL = Pattern.compile("-?(?:(?:0|[1-9]\\d*)[.,]\\d+(?:[eE][+-]?\\d{1,3})?"
            + "|[1-9][eE][+-]\\d{1,3}|[1-9]\\d{0,2}(?:[\u00a0\u202f]\\d{3})+"
            + "|[1-9]\\d{0,2}(?:(?:,\\d{3})+(?:\\.\\d+)?|(?:[. '\u00a0\u202f]\\d{3})+[.,]\\d+(?<=,\\d{1,20})))");

    private Numbers() {}

    /** The value of text that is exactly how Java prints a long, so that 7 is a number and 007 is not. */
    public static long canonical(CharSequence text) {
        int length = text.length();
        int start = length > 1 && text.charAt(0) == '-' ? 1 : 0;
        if (length == 0 || length - start > 19 || (text.charAt(start) == '0' && length > 1)) {
            return NOT_CANONICAL;
        }
        long value = 0;
        for (int i = start; i < length; i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return NOT_CANONICAL;
            }
            value = value * 10 + digit;
        }
        return value < 0 ? NOT_CANONICAL : start == 0 ? value : -value;
    }

    /** Whether text in a column of no stated type is a number with a fraction or grouping. */
    static boolean looksDecimal(String text) {
        int point = text.indexOf('.');
        boolean usual = point > 0
                && point < text.length() - 1
                && isPlain(text)
                && canonical(text.substring(0, point)) != NOT_CANONICAL;
        return text.length() <= LONGEST
                && (usual || SURELY_DECIMAL.matcher(text).matches());
    }

    /** The decimal mark that this number proves, or {@link Notation#UNKNOWN_MARK}. */
    public static char provenMark(String text) {
        if (text.length() > LONGEST) {
            return Notation.UNKNOWN_MARK;
        } else if (text.indexOf('.') > 0 && isPlain(text)) {
            return '.';
        }
        Matcher grouped = GROUPED.matcher(text);
        Matcher ungrouped = UNGROUPED.matcher(text);
        if (!grouped.matches()) {
            return ungrouped.matches() && ungrouped.group(1) != null
                    ? ungrouped.group(1).charAt(0)
                    : Notation.UNKNOWN_MARK;
        } else if (grouped.group(3) != null) {
            return grouped.group(3).charAt(0);
        }
        int separator = ".,".indexOf(grouped.group(2));
        return separator < 0 || ungrouped.matches() ? Notation.UNKNOWN_MARK : ",.".charAt(separator);
    }

    /** @param text one that {@link #looksDecimal} */
    static BigDecimal exact(String text) {
        boolean asJava = text.indexOf(',') < 0 && text.chars().allMatch(next -> next > '\'' && next < 0x80);
        return new BigDecimal(asJava ? text : plain(text, new Notation.Stated('.', null), false));
    }

    static long whole(CharSequence text, Notation notation, long least, long greatest) {
        long value = canonical(text);
        if (value == NOT_CANONICAL) {
            BigDecimal exact = new BigDecimal(plain(text.toString(), notation, true));
            if (exact.stripTrailingZeros().scale() > 0) {
                throw new BadValue(quote(text) + " is not a whole number");
            } else if (exact.toBigInteger().bitLength() >= Long.SIZE) {
                throw outside(text, least, greatest);
            }
            value = exact.longValue();
        }
        if (value < least || value > greatest) {
            throw outside(text, least, greatest);
        }
        return value;
    }

    private static BadValue outside(CharSequence text, long least, long greatest) {
        return new BadValue(quote(text) + " is not between " + least + " and " + greatest + ". Give it a wider type");
    }

    static Number real(CharSequence cell, Notation notation, boolean single) {
        String text = cell.toString();
        String special = Character.isDigit(text.charAt(text.length() - 1)) ? "" : special(text);
        String plain = !special.isEmpty() ? special : isPlain(text) ? text : plain(text, notation, false);
        Number value = single ? (Number) Float.valueOf(plain) : (Number) Double.valueOf(plain);
        if (special.isEmpty() && Double.isInfinite(value.doubleValue())) {
            throw new BadValue(quote(text) + " is too large for a " + (single ? "float" : "double"));
        }
        return value;
    }

    private static String special(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "nan" -> "NaN";
            case "inf", "+inf", "infinity", "+infinity" -> "Infinity";
            case "-inf", "-infinity" -> "-Infinity";
            default -> "";
        };
    }

    /** The common case, without a regular expression: digits, and a point that cannot be grouping thousands. */
    static boolean isPlain(String text) {
        int start = text.charAt(0) == '-' ? 1 : 0;
        int point = text.indexOf('.');
        for (int i = start; i < text.length(); i++) {
            if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
                return false;
            }
        }
        return text.length() > start
                && point != start
                && (point < 0 || text.length() - point != 4 || text.charAt(start) == '0');
    }

    /** The number as Java reads it. */
    private static String plain(String given, Notation notation, boolean whole) {
        String text = given.replace('\u2212', '-');
        if (text.length() <= LONGEST) {
            Matcher grouped = GROUPED.matcher(text);
            boolean ungrouped = UNGROUPED.matcher(text).matches();
            if (grouped.matches()
                    && (!ungrouped || groupsThousands(text, grouped.group(2).charAt(0), notation, whole))) {
                return grouped.group(1).replace(grouped.group(2), "")
                        + (grouped.group(4) == null ? "" : "." + grouped.group(4));
            } else if (ungrouped) {
                return text.replace(',', '.');
            }
        }
        throw new BadValue(quote(given) + " is not a number");
    }

    /** Settles 1,234 and 1.234. */
    private static boolean groupsThousands(String text, char separator, Notation notation, boolean whole) {
        char mark = notation.decimalMark();
        if (mark == '.' || mark == ',') {
            return separator != mark;
        } else if (mark == Notation.UNKNOWN_MARK && !whole && separator == '.') {
            return false;
        } else if (mark == Notation.UNKNOWN_MARK && whole && separator == ',' && !text.endsWith("000")) {
            return true;
        }
        throw new BadValue(quote(text) + " may have a decimal mark or a thousands separator. Say which mark the file"
                + " uses, with --decimal point or --decimal comma");
    }
}
