package dev.catena.io.internal.table;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.load.Progress;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.DateOrder;
import dev.catena.io.internal.text.Dates;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.Notation;
import dev.catena.io.internal.text.Numbers;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a table's values show about its columns: the type of those that state none, the decimal mark, and whether days
 * or months come first. It reads the table once more, and only when first asked.
 */
final class Survey {
    /** Evidence of notation is sought in this many rows. A type must hold for every row. */
    private static final int ROWS_OF_EVIDENCE = 100_000;

    private final Table table;
    private final ImportOptions options;
    private final List<Findings> findings = new ArrayList<>();
    private boolean done;

    Survey(Table table, ImportOptions options) {
        this.table = table;
        this.options = options;
        table.columns.forEach(column -> findings.add(new Findings(column)));
    }

    Findings of(int place) {
        return findings.get(place);
    }

    private void ensureDone() {
        if (done) {
            return;
        }
        done = true;
        try (TableRows rows = new TableRows(table, Input.UNCOUNTED)) {
            for (long row = 0;
                    (row < ROWS_OF_EVIDENCE || findings.stream().anyMatch(Findings::isOpen)) && rows.next();
                    row++) {
                Progress.stopIfInterrupted();
                for (int place = 0; place < findings.size(); place++) {
                    if (!rows.row().isEmpty(place) && rows.row().problem() == null) {
                        findings.get(place).see(rows.row().cell(place), row < ROWS_OF_EVIDENCE);
                    }
                }
            }
        }
    }

    /** One column's. */
    final class Findings implements Notation {
        private final Column column;
        private final Set<Character> marks = new HashSet<>();
        private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
        private @Nullable CellType type;

        private Findings(Column column) {
            this.column = column;
            this.type = column.type();
        }

        private boolean isOpen() {
            return column.type() == null && type != CellType.STRING;
        }

        private void see(CharSequence cell, boolean asEvidence) {
            if (isOpen()) {
                type = widen(type, typeOf(cell));
            }
            if (asEvidence && type != null && type != CellType.STRING) {
                for (String item : column.array()
                        ? Cells.split(cell.toString(), options.tables().arrayDelimiter())
                        : List.of(cell.toString())) {
                    DateOrder order = type.isNumber() ? null : Dates.provenOrder(item);
                    char mark = type.isNumber() ? Numbers.provenMark(item) : UNKNOWN_MARK;
                    if (order != null) {
                        orders.add(order);
                    } else if (mark != UNKNOWN_MARK) {
                        marks.add(mark);
                    }
                }
            }
        }

        CellType type() {
            if (column.type() == null) {
                ensureDone();
                table.first()
                        .note(quote(column.key()) + " is read as " + Objects.requireNonNullElse(type, CellType.STRING));
            }
            return Objects.requireNonNullElse(type, CellType.STRING);
        }

        /** The column's own evidence, or else that of the other columns of numbers. */
        @Override
        public char decimalMark() {
            Character stated = options.decimalMark();
            if (stated != null) {
                return stated;
            }
            ensureDone();
            Set<Character> seen = new HashSet<>(marks);
            for (Findings other : marks.isEmpty() ? findings : List.<Findings>of()) {
                seen.addAll(other.type != null && other.type.isNumber() ? other.marks : Set.of());
            }
            return seen.isEmpty()
                    ? UNKNOWN_MARK
                    : seen.size() > 1 ? MIXED_MARKS : seen.iterator().next();
        }

        @Override
        public @Nullable DateOrder dateOrder() {
            if (options.dateOrder() != null) {
                return options.dateOrder();
            }
            ensureDone();
            return orders.size() == 1 ? orders.iterator().next() : null;
        }

        @Override
        public @Nullable String crs() {
            return column.crs();
        }

        @Override
        public ZoneId zone() {
            return column.zone();
        }
    }

    private static CellType typeOf(CharSequence cell) {
        if (Numbers.canonical(cell) != Numbers.NOT_CANONICAL) {
            return CellType.LONG;
        } else if (Numbers.looksDecimal(cell)) {
            return CellType.DOUBLE;
        }
        String text = cell.toString();
        boolean truth = text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
        return truth ? CellType.BOOLEAN : Objects.requireNonNullElse(Dates.typeOf(text), CellType.STRING);
    }

    private static CellType widen(@Nullable CellType known, CellType next) {
        if (known == null || known == next) {
            return next;
        } else if (known.isNumber() && next.isNumber()) {
            return CellType.DOUBLE;
        }
        return EnumSet.of(known, next).equals(EnumSet.of(CellType.DATE, CellType.DATETIME))
                ? CellType.DATETIME
                : CellType.STRING;
    }
}
