package dev.catena.benchmarks.snb.generate;

import dev.catena.benchmarks.snb.data.EdgeTable;
import dev.catena.benchmarks.snb.data.Pools;
import dev.catena.benchmarks.snb.data.VertexTable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Each person's wall, photo albums and groups. Those with more friends write more, and join more groups. */
final class Forums {
    private static final double WALL_POSTS = 6;
    private static final double ALBUMS = 8.8;
    private static final double GROUP_CHANCE = 0.5;
    private static final double GROUP_MEMBERS = 170;
    private static final double GROUP_POSTS = 10;

    private final CsvOutput output;
    private final Dice dice;
    private final Pools pools;
    private final List<Person> people;
    private final Messages messages;

    Forums(CsvOutput output, Dice dice, Pools pools, List<Person> people, Messages messages) {
        this.output = output;
        this.dice = dice;
        this.pools = pools;
        this.people = people;
        this.messages = messages;
    }

    void write() {
        double meanFriends =
                people.stream().mapToInt(person -> person.friends.size()).sum() / (double) people.size();
        for (Person person : people) {
            double activity = person.friends.size() / Math.max(1, meanFriends);
            Forum wall = forum("Wall of " + person.name, person, person.joinedMillis, person.friends, person.interests);
            for (int left = dice.round(WALL_POSTS * activity); left > 0; left--) {
                messages.thread(wall, person);
            }
            for (int left = dice.round(ALBUMS * Math.min(4, activity) * 2 * dice.fraction()); left > 0; left--) {
                album(person, left);
            }
            if (dice.chance(GROUP_CHANCE)) {
                group(person);
            }
        }
    }

    private void album(Person owner, int number) {
        Forum album = forum(
                "Album " + number + " of " + owner.name,
                owner,
                dice.after(owner.joinedMillis),
                owner.friends.stream().filter(friend -> dice.chance(0.22)).toList(),
                List.of(dice.among(owner.interests)));
        for (int left = 1 + dice.below(20); left > 0; left--) {
            messages.photo(album, owner);
        }
    }

    private void group(Person moderator) {
        Set<Person> members = new LinkedHashSet<>();
        for (int left = 1 + (int) Math.min(people.size(), dice.logNormal(GROUP_MEMBERS)); left > 0; left--) {
            members.add(friendOf(dice.chance(0.3) ? friendOf(moderator) : dice.among(people)));
        }
        Named topic = dice.among(moderator.interests);
        Forum group = forum(
                "Group for " + topic.name() + " in "
                        + moderator.country.vertex().name(),
                moderator,
                dice.after(moderator.joinedMillis),
                List.copyOf(members),
                List.of(topic));
        pools.offer("group", group.id());
        for (int left = dice.round(dice.exponential(GROUP_POSTS)); left > 0; left--) {
            messages.thread(group, dice.among(group.members()));
        }
    }

    private Person friendOf(Person person) {
        return person.friends.isEmpty() ? person : dice.among(person.friends);
    }

    private Forum forum(String title, Person moderator, long createdMillis, List<Person> members, List<Named> tags) {
        long id = output.vertex(VertexTable.FORUM, title, createdMillis);
        output.edge(EdgeTable.MODERATOR, id, moderator.id);
        for (Person member : members) {
            output.edge(EdgeTable.MEMBER, id, member.id, dice.after(Math.max(createdMillis, member.joinedMillis)));
        }
        tags.forEach(tag -> output.edge(EdgeTable.FORUM_TAG, id, tag.id()));
        pools.offer("forum", id);
        return new Forum(id, createdMillis, members, tags);
    }
}
