package dev.catena.benchmarks.snb.generate;

import dev.catena.benchmarks.snb.data.EdgeTable;
import dev.catena.benchmarks.snb.data.Pools;
import dev.catena.benchmarks.snb.data.VertexTable;
import java.util.ArrayList;
import java.util.List;

/** Tags, and the tree of their classes. Some tags are popular everywhere, and each country has its own besides. */
final class Tags {
    private static final int TAGS = 16_080;
    private static final int CLASSES = 71;
    private static final double WORLDWIDE_SHARE = 0.4;

    /** A prime, so that countries' favourites are far apart. */
    private static final int COUNTRY_OFFSET = 139;

    private final List<Named> tags = new ArrayList<>();
    private final Dice dice;
    private final Zipf popularity;

    Tags(CsvOutput output, Dice dice, Pools pools, double scale) {
        this.dice = dice;
        List<Named> classes = new ArrayList<>();
        for (int i = 0; i < SocialGraph.bounded(CLASSES, scale); i++) {
            Named tagClass = Named.write(output, VertexTable.TAG_CLASS, Words.name(i, "logy"));
            if (i > 0) {
                Named parent = classes.get((int) (dice.fraction() * dice.fraction() * i));
                output.edge(EdgeTable.SUBCLASS, tagClass.id(), parent.id());
                pools.offer("parentTagClass", parent.name());
            }
            classes.add(tagClass);
        }
        // The largest classes are leaves, as albums and artists are in SNB.
        Zipf classSizes = new Zipf(classes.size(), 1.3);
        for (int i = 0; i < TAGS * scale; i++) {
            Named tag = Named.write(output, VertexTable.TAG, Words.name(i, ""));
            Named tagClass = classes.get(classes.size() - 1 - classSizes.draw(dice));
            output.edge(EdgeTable.TAG_TYPE, tag.id(), tagClass.id());
            pools.offer("tagClass", tagClass.name());
            if (i < 40) {
                pools.offer("popularTag", tag.name());
            }
            tags.add(tag);
        }
        this.popularity = new Zipf(tags.size(), 0.8);
    }

    Named draw(Places.Country country) {
        int offset = dice.chance(WORLDWIDE_SHARE) ? 0 : (country.rank() + 1) * COUNTRY_OFFSET;
        return tags.get((popularity.draw(dice) + offset) % tags.size());
    }
}
