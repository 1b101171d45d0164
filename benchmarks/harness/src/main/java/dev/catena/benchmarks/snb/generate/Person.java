package dev.catena.benchmarks.snb.generate;

import java.util.ArrayList;
import java.util.List;

/** What the rest of the graph needs to know of a person. Equal only to itself, since friends form circles. */
final class Person {
    /** How a person's messages were sent. */
    record Device(String address, String browser) {}

    final long id;
    final String name;
    final long joinedMillis;
    final Places.Country country;
    final Device device;
    final List<Named> interests = new ArrayList<>();
    final List<Person> friends = new ArrayList<>();

    /** Zero for none. */
    long university;

    Person(long id, String name, long joinedMillis, Places.Country country, Device device) {
        this.id = id;
        this.name = name;
        this.joinedMillis = joinedMillis;
        this.country = country;
        this.device = device;
    }
}
