package dev.catena.benchmarks.snb.data;

import static dev.catena.benchmarks.snb.data.VertexTable.CITY;
import static dev.catena.benchmarks.snb.data.VertexTable.COMMENT;
import static dev.catena.benchmarks.snb.data.VertexTable.COMPANY;
import static dev.catena.benchmarks.snb.data.VertexTable.CONTINENT;
import static dev.catena.benchmarks.snb.data.VertexTable.COUNTRY;
import static dev.catena.benchmarks.snb.data.VertexTable.FORUM;
import static dev.catena.benchmarks.snb.data.VertexTable.PERSON;
import static dev.catena.benchmarks.snb.data.VertexTable.POST;
import static dev.catena.benchmarks.snb.data.VertexTable.TAG;
import static dev.catena.benchmarks.snb.data.VertexTable.TAG_CLASS;
import static dev.catena.benchmarks.snb.data.VertexTable.UNIVERSITY;

import java.nio.file.Path;
import java.util.List;

/** The social graph's edges, by their type and the labels of their ends. No table joins a pair twice. */
public enum EdgeTable {
    /** One edge for each pair of friends, from the lower id. */
    KNOWS(PERSON, "KNOWS", PERSON, "creationDate:long"),
    PERSON_CITY(PERSON, "IS_LOCATED_IN", CITY, ""),
    INTEREST(PERSON, "HAS_INTEREST", TAG, ""),
    STUDY(PERSON, "STUDY_AT", UNIVERSITY, "classYear:long"),
    WORK(PERSON, "WORK_AT", COMPANY, "workFrom:long"),
    POST_LIKE(PERSON, "LIKES", POST, "creationDate:long"),
    COMMENT_LIKE(PERSON, "LIKES", COMMENT, "creationDate:long"),
    MEMBER(FORUM, "HAS_MEMBER", PERSON, "joinDate:long"),
    MODERATOR(FORUM, "HAS_MODERATOR", PERSON, ""),
    FORUM_TAG(FORUM, "HAS_TAG", TAG, ""),
    FORUM_POST(FORUM, "CONTAINER_OF", POST, ""),
    POST_CREATOR(POST, "HAS_CREATOR", PERSON, ""),
    POST_TAG(POST, "HAS_TAG", TAG, ""),
    POST_COUNTRY(POST, "IS_LOCATED_IN", COUNTRY, ""),
    COMMENT_CREATOR(COMMENT, "HAS_CREATOR", PERSON, ""),
    COMMENT_TAG(COMMENT, "HAS_TAG", TAG, ""),
    COMMENT_COUNTRY(COMMENT, "IS_LOCATED_IN", COUNTRY, ""),
    POST_REPLY(COMMENT, "REPLY_OF", POST, ""),
    COMMENT_REPLY(COMMENT, "REPLY_OF", COMMENT, ""),
    TAG_TYPE(TAG, "HAS_TYPE", TAG_CLASS, ""),
    SUBCLASS(TAG_CLASS, "IS_SUBCLASS_OF", TAG_CLASS, ""),
    CITY_COUNTRY(CITY, "IS_PART_OF", COUNTRY, ""),
    COUNTRY_CONTINENT(COUNTRY, "IS_PART_OF", CONTINENT, ""),
    COMPANY_COUNTRY(COMPANY, "IS_LOCATED_IN", COUNTRY, ""),
    UNIVERSITY_CITY(UNIVERSITY, "IS_LOCATED_IN", CITY, "");

    final VertexTable from;
    final VertexTable to;

    private final String type;
    private final String properties;

    EdgeTable(VertexTable from, String type, VertexTable to, String properties) {
        this.from = from;
        this.type = type;
        this.to = to;
        this.properties = properties;
    }

    public String type() {
        return type;
    }

    public List<Column> properties() {
        return Column.parse(properties);
    }

    /** Its rows hold the two ids, the type and the properties. */
    public Path file(GraphFiles graph) {
        return graph.edges().resolve(from.label() + "_" + type + "_" + to.label() + ".csv");
    }
}
