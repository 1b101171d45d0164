package dev.catena.server.internal.packstream;

/** What a structure holds. */
final class Tag {
    static final int NODE = 'N';
    static final int RELATIONSHIP = 'R';
    static final int UNBOUND_RELATIONSHIP = 'r';
    static final int PATH = 'P';
    static final int DATE = 'D';
    static final int TIME = 'T';
    static final int LOCAL_TIME = 't';
    static final int LOCAL_DATE_TIME = 'd';
    static final int DURATION = 'E';
    static final int POINT_2D = 'X';
    static final int POINT_3D = 'Y';
    static final int DATE_TIME = 'I';
    static final int DATE_TIME_IN_ZONE = 'i';

    /** These two count the seconds of the local time, and not of UTC. */
    static final int LOCAL_DATE_TIME_WITH_OFFSET = 'F';

    static final int LOCAL_DATE_TIME_IN_ZONE = 'f';

    private Tag() {}
}
