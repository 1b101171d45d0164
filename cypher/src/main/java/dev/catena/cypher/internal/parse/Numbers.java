package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Span;
import java.util.regex.Pattern;

/** The values of number literals. */
final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[0-9]++");
    private static final Pattern HEXADECIMAL = Pattern.compile("0[xX][0-9a-fA-F]++");
    private static final Pattern OCTAL = Pattern.compile("0o[0-7]++");
    private static final Pattern FLOAT = Pattern.compile("[0-9]*+(\\.[0-9]++)?([eE][+-]?[0-9]++)?");

    private Numbers() {}

    /** The sign is part of the literal, because the least integer has no positive twin. */
    static Number parse(String written, boolean negative, Span span) {
        String text = written.endsWith("_") ? written : written.replace("_", "");
        String sign = negative ? "-" : "";
        try {
            if (DECIMAL.matcher(text).matches()) {
                return Long.parseLong(sign + text, text.startsWith("0") && isOctal(text) ? 8 : 10);
            } else if (HEXADECIMAL.matcher(text).matches()) {
                return Long.parseLong(sign + text.substring(2), 16);
            } else if (OCTAL.matcher(text).matches()) {
                return Long.parseLong(sign + text.substring(2), 8);
            }
        } catch (NumberFormatException tooLarge) {
            throw span.error("IntegerOverflow", "This integer does not fit in 64 bits");
        }
        if (!FLOAT.matcher(text).matches()) {
            throw span.error("InvalidNumberLiteral", "Invalid number: expected one like 12, 1.5e3, 0x1F or 0o17");
        }
        double value = Double.parseDouble(sign + text);
        if (Double.isInfinite(value)) {
            throw span.error("FloatingPointOverflow", "This number is too large for a float");
        }
        return value;
    }

    private static boolean isOctal(String digits) {
        return digits.indexOf('8') < 0 && digits.indexOf('9') < 0;
    }
}
