package dev.catena.io.internal.table;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.load.Progress;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.DateOrder;
import dev.catena.io.internal.text.Dates;
import dev.catena.io.internal.text.Inference;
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

    /** Those of all the columns of numbers. */
    private final Set<Character> allMarks = new HashSet<>();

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
        if (done || table.layout == null) {
            return;
        }
        done = true;
        try (Rows rows = table.open(Input.UNCOUNTED)) {
            for (long row = 0; (row < ROWS_OF_EVIDENCE || isOpen()) && rows.next(); row++) {
                Progress.stopIfInterrupted();
                for (int place = 0; place < findings.size(); place++) {
                    if (!rows.isEmpty(place) && rows.problem() == null) {
                        findings.get(place).see(rows.cell(place), row < ROWS_OF_EVIDENCE);
                    }
                }
            }
        }
        findings.stream()
                .filter(column -> column.apparentType().isNumber())
                .forEach(column -> allMarks.addAll(column.marks));
    }

    private boolean isOpen() {
        for (Findings column : findings) {
            if (column.isOpen()) {
                return true;
            }
        }
        return false;
    }

    /** One column's. */
    final class Findings implements Notation {
        private final Column column;
        private final Set<Character> marks = new HashSet<>();
        private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
        private final @Nullable Inference inference;

        private Findings(Column column) {
            this.column = column;
            this.inference = column.type() == null ? new Inference() : null;
        }

        private boolean isOpen() {
            return inference != null && inference.isOpen();
        }

        private CellType apparentType() {
            return inference != null ? inference.apparentType() : Objects.requireNonNull(column.type());
        }

        private void see(CharSequence cell, boolean asEvidence) {
            if (inference != null && inference.isOpen()) {
                inference.see(cell);
            }
            CellType type = apparentType();
            if (asEvidence && type != CellType.STRING && Numbers.canonical(cell) == Numbers.NOT_CANONICAL) {
                for (String item : column.array()
                        ? Cells.split(cell.toString(), options.tables().arrayDelimiter())
                        : List.of(cell.toString())) {
                    DateOrder order = type.isNumber() || item.indexOf('-') == 4 ? null : Dates.provenOrder(item);
                    char mark = type.isNumber() ? Numbers.provenMark(item.strip()) : UNKNOWN_MARK;
                    if (order != null) {
                        orders.add(order);
                    } else if (mark != UNKNOWN_MARK) {
                        marks.add(mark);
                    }
                }
            }
        }

        CellType type() {
            if (inference == null) {
                return apparentType();
            }
            ensureDone();
            String objection = inference.objection(decimalMark());
            CellType type = inference.type(decimalMark());
            String absent = inference.absentWord();
            String misfit = inference.misfit();
            String reason = objection != null
                    ? ", since " + objection + ". For numbers, say --column '" + column.title() + "=" + column.title()
                            + ":double'"
                    : misfit != null
                            ? ", since it holds " + quote(misfit) + ". If that means no value, name it with --null"
                            : absent == null
                                    ? ""
                                    : type == CellType.STRING
                                            ? ". If " + absent + " means no value, say --null '" + absent + "'"
                                            : ", and " + absent + " in it as no value";
            boolean mayBeThousands =
                    type == CellType.DOUBLE && decimalMark() == UNKNOWN_MARK && inference.mayGroupByPoints();
            table.first()
                    .note(quote(column.key()) + " is read as " + type + reason
                            + (mayBeThousands ? ". If its points group thousands, say --decimal comma" : ""));
            return type;
        }

        /** Whether the column was found to be text before any word for no value was met. */
        boolean mayHideAbsentWord() {
            return inference != null && !inference.isOpen() && inference.absentWord() == null;
        }

        /** The word that stands for no value, if the column is not text and has one. */
        @Nullable
        String absentWord() {
            return inference == null || type() == CellType.STRING ? null : inference.absentWord();
        }

        /** The column's own evidence, or else that of the other columns of numbers. */
        @Override
        public char decimalMark() {
            Character stated = table.layout == null ? Character.valueOf('.') : options.decimalMark();
            if (stated != null) {
                return stated;
            }
            ensureDone();
            Set<Character> seen = marks.isEmpty() ? allMarks : marks;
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
}
