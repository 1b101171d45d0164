package dev.catena.benchmarks.snb.generate;

import dev.catena.benchmarks.snb.data.EdgeTable;
import dev.catena.benchmarks.snb.data.Pools;
import dev.catena.benchmarks.snb.data.VertexTable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Posts, their trees of comments, and likes. Most posts are photos, and only the others have tags and replies. */
final class Messages {
    private static final double COMMENTS = 11;
    private static final double LIKED_POSTS = 0.12;
    private static final double LIKED_COMMENTS = 0.018;
    private static final List<String> SHORT_REPLIES =
            List.of("ok", "yes", "no", "thanks", "great", "maybe", "I see", "right", "cool", "no way");

    private record Message(long id, Person author, long createdMillis, List<Named> tags) {}

    private final CsvOutput output;
    private final Dice dice;
    private final Pools pools;
    private final Places places;
    private final Tags tags;
    private final Zipf vocabulary = new Zipf(2000, 1);

    Messages(CsvOutput output, Dice dice, Pools pools, Places places, Tags tags) {
        this.output = output;
        this.dice = dice;
        this.pools = pools;
        this.places = places;
        this.tags = tags;
    }

    void photo(Forum album, Person author) {
        long created = dice.soonAfter(album.createdMillis());
        post(album, author, created, "", "photo" + dice.below(100_000_000) + ".jpg");
    }

    void thread(Forum forum, Person author) {
        long created = dice.after(Math.max(forum.createdMillis(), author.joinedMillis));
        List<Named> topics = topics(forum.tags(), author);
        long id = post(forum, author, created, text(topics), "");
        tag(EdgeTable.POST_TAG, id, topics);
        List<Message> thread = new ArrayList<>(List.of(new Message(id, author, created, topics)));
        for (int left = forum.members().isEmpty() ? 0 : dice.round(dice.exponential(COMMENTS)); left > 0; left--) {
            int parent = dice.chance(0.4) ? 0 : dice.below(thread.size());
            Message comment = comment(forum, thread.get(parent), topics);
            output.edge(
                    parent == 0 ? EdgeTable.POST_REPLY : EdgeTable.COMMENT_REPLY,
                    comment.id(),
                    thread.get(parent).id());
            pools.offer("repliedMessage", thread.get(parent).id());
            thread.add(comment);
        }
    }

    private long post(Forum forum, Person author, long createdMillis, String content, String imageFile) {
        String language = dice.chance(0.3) ? "en" : author.country.language();
        long id = output.vertex(
                VertexTable.POST,
                createdMillis,
                author.device.address(),
                author.device.browser(),
                length(content),
                content,
                content.isEmpty() ? "" : language,
                imageFile);
        output.edge(EdgeTable.FORUM_POST, forum.id(), id);
        output.edge(EdgeTable.POST_CREATOR, id, author.id);
        output.edge(EdgeTable.POST_COUNTRY, id, whereabouts(author));
        if (dice.chance(LIKED_POSTS)) {
            like(EdgeTable.POST_LIKE, id, createdMillis, forum.members());
        }
        pools.offer("post", id);
        pools.offer("message", id);
        return id;
    }

    private Message comment(Forum forum, Message parent, List<Named> threadTopics) {
        Person author = dice.among(forum.members());
        long created = dice.soonAfter(Math.max(parent.createdMillis(), author.joinedMillis));
        List<Named> topics =
                dice.chance(0.38) ? topics(parent.tags().isEmpty() ? threadTopics : parent.tags(), author) : List.of();
        String content = topics.isEmpty() ? dice.among(SHORT_REPLIES) : text(topics);
        long id = output.vertex(
                VertexTable.COMMENT,
                created,
                author.device.address(),
                author.device.browser(),
                length(content),
                content);
        output.edge(EdgeTable.COMMENT_CREATOR, id, author.id);
        output.edge(EdgeTable.COMMENT_COUNTRY, id, whereabouts(author));
        tag(EdgeTable.COMMENT_TAG, id, topics);
        if (dice.chance(LIKED_COMMENTS)) {
            like(EdgeTable.COMMENT_LIKE, id, created, forum.members());
        }
        pools.offer("comment", id);
        pools.offer("message", id);
        return new Message(id, author, created, topics);
    }

    /** Mostly one of the tags that it answers, and then some of the author's country. */
    private List<Named> topics(List<Named> context, Person author) {
        Set<Named> topics = new LinkedHashSet<>();
        topics.add(dice.among(dice.chance(0.7) ? context : author.interests));
        for (int left = Math.min(11, dice.round(dice.exponential(2))); left > 0; left--) {
            topics.add(tags.draw(author.country));
        }
        return List.copyOf(topics);
    }

    private void tag(EdgeTable table, long message, List<Named> topics) {
        for (Named tag : topics) {
            output.edge(table, message, tag.id());
            pools.offer("tag", tag.name());
        }
    }

    private String text(List<Named> topics) {
        StringBuilder text = new StringBuilder("About " + topics.get(0).name());
        for (int left = 3 + dice.below(6); left > 0; left--) {
            text.append(' ').append(Words.word(vocabulary.draw(dice)));
        }
        return text.toString();
    }

    /** Only the opening of a long text is stored, which keeps the files small. */
    private int length(String content) {
        return content.startsWith("About") ? 75 + (int) dice.logNormal(40) : content.length();
    }

    private long whereabouts(Person author) {
        return (dice.chance(0.95) ? author.country : places.country()).vertex().id();
    }

    private void like(EdgeTable table, long message, long createdMillis, List<Person> members) {
        double share = dice.fraction() * Math.sqrt(dice.fraction());
        for (Person member : members) {
            if (dice.chance(share)) {
                output.edge(table, member.id, message, dice.soonAfter(Math.max(createdMillis, member.joinedMillis)));
            }
        }
    }
}
