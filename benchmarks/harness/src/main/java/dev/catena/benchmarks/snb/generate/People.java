package dev.catena.benchmarks.snb.generate;

import dev.catena.benchmarks.snb.data.EdgeTable;
import dev.catena.benchmarks.snb.data.Pools;
import dev.catena.benchmarks.snb.data.VertexTable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** People, whose names, interests, studies and work follow from their country. */
final class People {
    private static final int PEOPLE = 1800;
    private static final int NAMES = 600;
    private static final List<String> BROWSERS = List.of("Firefox", "Chrome", "Internet Explorer", "Safari", "Opera");
    private static final List<String> MAIL_HOSTS = List.of("example.com", "example.org", "example.net");

    private final CsvOutput output;
    private final Dice dice;
    private final Pools pools;
    private final Places places;
    private final Tags tags;
    private final Zipf names = new Zipf(NAMES, 1);
    private final Zipf browsers = new Zipf(BROWSERS.size(), 1);

    People(CsvOutput output, Dice dice, Pools pools, Places places, Tags tags) {
        this.output = output;
        this.dice = dice;
        this.pools = pools;
        this.places = places;
        this.tags = tags;
    }

    List<Person> write(double scale) {
        List<Person> people = new ArrayList<>();
        for (int i = 0; i < Math.round(PEOPLE * scale); i++) {
            LocalDate born = LocalDate.of(1980, 1, 1).plusDays(dice.below(3653));
            Person person = person(i, born);
            interests(person);
            career(person, born.getYear());
            people.add(person);
        }
        return people;
    }

    private Person person(int index, LocalDate born) {
        Places.Country country = places.country();
        boolean female = dice.chance(0.5);
        String firstName = name(country, female ? "" : "n");
        String lastName = name(country, "ski");
        // The last joiners still have some months in which to write.
        long joined = Dice.START_MILLIS + (long) (dice.fraction() * 0.85 * (Dice.END_MILLIS - Dice.START_MILLIS));
        Person.Device device = new Person.Device(
                "10." + country.rank() + "." + dice.below(256) + "." + dice.below(256),
                BROWSERS.get(browsers.draw(dice)));
        long id = output.vertex(
                VertexTable.PERSON,
                firstName,
                lastName,
                female ? "female" : "male",
                born.toEpochDay() * Dice.DAY_MILLIS,
                joined,
                device.address(),
                device.browser(),
                country.language(),
                firstName + index + "@" + dice.among(MAIL_HOSTS));
        Named city = places.favourite(country.cities());
        output.edge(EdgeTable.PERSON_CITY, id, city.id());
        pools.offer("anyPerson", id);
        pools.offer("firstName", firstName);
        pools.offer("lastName", lastName);
        pools.offer("city", city.name());
        pools.offer("country", country.vertex().name());
        return new Person(id, firstName + " " + lastName, joined, country, device);
    }

    private String name(Places.Country country, String ending) {
        return Words.name((names.draw(dice) + (dice.chance(0.3) ? 0 : country.rank() * 5)) % NAMES, ending);
    }

    private void interests(Person person) {
        Set<Named> interests = new LinkedHashSet<>();
        for (int left = 1 + (int) Math.min(80, dice.exponential(26)); left > 0; left--) {
            interests.add(tags.draw(person.country));
        }
        person.interests.addAll(interests);
        interests.forEach(tag -> output.edge(EdgeTable.INTEREST, person.id, tag.id()));
    }

    private void career(Person person, int birthYear) {
        int classYear = birthYear + 19 + dice.below(4);
        if (dice.chance(0.82)) {
            Named university = places.favourite(mostlyHome(person).universities());
            person.university = university.id();
            output.edge(EdgeTable.STUDY, person.id, university.id(), classYear);
            pools.offer("university", university.name());
        }
        Set<Named> employers = new LinkedHashSet<>();
        for (int left = dice.chance(0.75) ? 1 + dice.below(5) : 0; left > 0; left--) {
            employers.add(places.favourite(mostlyHome(person).companies()));
        }
        for (Named company : employers) {
            output.edge(EdgeTable.WORK, person.id, company.id(), Math.min(2012, classYear + dice.below(4)));
            pools.offer("company", company.name());
        }
    }

    private Places.Country mostlyHome(Person person) {
        return dice.chance(0.9) ? person.country : places.country();
    }
}
