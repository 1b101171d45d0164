package dev.catena.storage;

/** What a check went through, and how many problems it named. On a damaged store the other counts may be short. */
public record CheckReport(long problems, long pages, long vertices, long edges, long indexes) {
    public boolean isClean() {
        return problems == 0;
    }
}
