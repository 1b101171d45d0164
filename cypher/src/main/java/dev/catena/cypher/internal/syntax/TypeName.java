package dev.catena.cypher.internal.syntax;

import java.util.List;

/**
 * The type in a type predicate.
 *
 * @param members a list's one member type, or a union's alternatives
 */
public record TypeName(Base base, boolean nullable, List<TypeName> members) {
    /** A type without its members, with the ways to write it. */
    public enum Base {
        NOTHING("NOTHING"),
        NULL("NULL"),
        BOOLEAN("BOOLEAN", "BOOL"),
        STRING("STRING", "VARCHAR"),
        INTEGER("INTEGER", "INT", "SIGNED INTEGER"),
        FLOAT("FLOAT"),
        DATE("DATE"),
        LOCAL_TIME("LOCAL TIME", "TIME WITHOUT TIME ZONE", "TIME WITHOUT TIMEZONE"),
        ZONED_TIME("ZONED TIME", "TIME WITH TIME ZONE", "TIME WITH TIMEZONE"),
        LOCAL_DATETIME("LOCAL DATETIME", "TIMESTAMP WITHOUT TIME ZONE", "TIMESTAMP WITHOUT TIMEZONE"),
        ZONED_DATETIME("ZONED DATETIME", "TIMESTAMP WITH TIME ZONE", "TIMESTAMP WITH TIMEZONE"),
        DURATION("DURATION"),
        POINT("POINT"),
        NODE("NODE", "VERTEX", "ANY NODE", "ANY VERTEX"),
        RELATIONSHIP("RELATIONSHIP", "EDGE", "ANY RELATIONSHIP", "ANY EDGE"),
        MAP("MAP", "ANY MAP"),
        PATH("PATH"),
        LIST("LIST", "ARRAY"),
        PROPERTY_VALUE("PROPERTY VALUE", "ANY PROPERTY VALUE"),
        ANY("ANY VALUE", "ANY"),
        UNION;

        private final List<String> spellings;

        Base(String... spellings) {
            this.spellings = List.of(spellings);
        }

        public List<String> spellings() {
            return spellings;
        }
    }
}
