package dev.catena.benchmarks.snb.generate;

import java.util.List;

/** What its messages need to know of a forum. */
record Forum(long id, long createdMillis, List<Person> members, List<Named> tags) {}
