package dev.catena.io.internal.text;

/** A row cannot be loaded. The reader that catches it knows the place. */
public final class BadValue extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_SHOWN = 60;

    private final Fault fault;

    public BadValue(String reason) {
        this(Fault.OTHER, reason);
    }

    public BadValue(Fault fault, String reason) {
        super(reason, null, false, false);
        this.fault = fault;
    }

    public Fault fault() {
        return fault;
    }

    /** A value as a message shows it. */
    public static String quote(Object value) {
        String text = value.toString().replace("\n", "\\n").replace("\r", "\\r");
        return "'" + (text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text) + "'";
    }
}
