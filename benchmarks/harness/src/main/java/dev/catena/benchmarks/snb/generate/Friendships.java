package dev.catena.benchmarks.snb.generate;

import dev.catena.benchmarks.snb.data.EdgeTable;
import dev.catena.benchmarks.snb.data.Pools;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Who knows whom. Each person wants a long-tailed number of friends, and finds them near their own place in three
 * orders: by country and university, by first interest, and by chance. Nearness makes triangles.
 */
final class Friendships {
    private static final double MEAN_WANTED = 24;

    private record Seeker(Person person, double wanted) {}

    /** Half an edge, which is joined to the next in order of position. */
    private record Stub(Person person, double position) {}

    private final CsvOutput output;
    private final Dice dice;
    private final List<Person> people;

    Friendships(CsvOutput output, Dice dice, List<Person> people) {
        this.output = output;
        this.dice = dice;
        this.people = people;
    }

    void write(Pools pools) {
        double mean = Math.min(MEAN_WANTED, people.size() / 3.0);
        List<Seeker> seekers = people.stream()
                .map(person -> new Seeker(person, dice.chance(0.08) ? 0 : Math.min(1000, dice.logNormal(mean))))
                .toList();
        Comparator<Person> byCountry = Comparator.comparingInt(person -> person.country.rank());
        join(seekers, byCountry.thenComparingLong(person -> person.university), 0.45);
        join(seekers, Comparator.comparingLong(person -> person.interests.get(0).id()), 0.45);
        join(seekers, Comparator.comparingLong(person -> person.id), 0.1);
        offer(pools);
    }

    private void join(List<Seeker> seekers, Comparator<Person> order, double share) {
        List<Seeker> line = new ArrayList<>(seekers);
        line.sort(Comparator.comparing(Seeker::person, order));
        List<Stub> stubs = new ArrayList<>();
        for (int place = 0; place < line.size(); place++) {
            Seeker seeker = line.get(place);
            for (int left = dice.round(seeker.wanted() * share); left > 0; left--) {
                stubs.add(new Stub(seeker.person(), place + dice.normal() * (20 + seeker.wanted())));
            }
        }
        stubs.sort(Comparator.comparingDouble(Stub::position));
        for (int i = 1; i < stubs.size(); i += 2) {
            Person one = stubs.get(i - 1).person();
            Person other = stubs.get(i).person();
            if (one.id != other.id && !one.friends.contains(other)) {
                one.friends.add(other);
                other.friends.add(one);
                long since = dice.after(Math.max(one.joinedMillis, other.joinedMillis));
                output.edge(EdgeTable.KNOWS, Math.min(one.id, other.id), Math.max(one.id, other.id), since);
            }
        }
    }

    /** A typical person is neither alone nor a hub, so that a few sets of parameters have a steady median. */
    private void offer(Pools pools) {
        List<Person> byDegree = new ArrayList<>(people);
        byDegree.sort(Comparator.comparingInt(person -> person.friends.size()));
        int size = byDegree.size();
        byDegree.subList(size * 4 / 10, size * 9 / 10).forEach(person -> pools.offer("person", person.id));
        byDegree.subList(size - 2 - size / 50, size).forEach(person -> pools.offer("hub", person.id));
    }
}
