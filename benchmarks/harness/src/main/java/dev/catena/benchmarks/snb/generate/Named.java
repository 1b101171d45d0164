package dev.catena.benchmarks.snb.generate;

import dev.catena.benchmarks.snb.data.VertexTable;

/** A vertex that has only a name. */
record Named(long id, String name) {
    static Named write(CsvOutput output, VertexTable table, String name) {
        return new Named(output.vertex(table, name), name);
    }
}
