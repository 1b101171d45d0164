package dev.catena.cypher.internal.syntax;

import java.util.List;
import java.util.stream.Stream;

/** A table that a command gives, with Neo4j's columns. Those written with a question mark come only after YIELD. */
public enum Listing {
    DATABASES(Columns.DATABASE + " default home " + Columns.DATABASE_DETAILS),
    DEFAULT_DATABASE(Columns.DATABASE + " " + Columns.DATABASE_DETAILS),
    CURRENT_USER("user roles passwordChangeRequired suspended home"),
    FUNCTIONS("""
        name category description signature? isBuiltIn? argumentDescription? returnDescription? aggregating?
        rolesExecution? rolesBoostedExecution? isDeprecated? deprecatedBy?"""),
    PROCEDURES("""
        name description mode worksOnSystem signature? argumentDescription? returnDescription? admin?
        rolesExecution? rolesBoostedExecution? isDeprecated? deprecatedBy? option?"""),
    SETTINGS("name value isDynamic defaultValue description startupValue? isExplicitlySet? validValues? isDeprecated?"),
    TRANSACTIONS("""
        database transactionId currentQueryId outerTransactionId? connectionId clientAddress username metaData?
        currentQuery parameters? planner? runtime? indexes? startTime currentQueryStartTime? protocol? requestUri?
        status currentQueryStatus? statusDetails? resourceInformation? activeLockCount? currentQueryActiveLockCount?
        elapsedTime cpuTime? waitTime? idleTime? currentQueryElapsedTime? currentQueryCpuTime? currentQueryWaitTime?
        currentQueryIdleTime? currentQueryAllocatedBytes? allocatedDirectBytes? estimatedUsedHeapMemory? pageHits?
        pageFaults? currentQueryPageHits? currentQueryPageFaults? initializationStackTrace?"""),
    TERMINATIONS("transactionId username message");

    private final String columns;

    Listing(String columns) {
        this.columns = columns;
    }

    /** @param all false for those that come without YIELD */
    public List<String> columns(boolean all) {
        return Stream.of(columns.split("\\s+"))
                .filter(column -> all || !column.endsWith("?"))
                .map(column -> column.replace("?", ""))
                .toList();
    }

    /** An enum's constants cannot read its own fields. */
    private static final class Columns {
        static final String DATABASE = """
        name type aliases access databaseID? serverID? address role writer requestedStatus currentStatus
        statusMessage""";
        static final String DATABASE_DETAILS = """
        currentPrimariesCount? currentSecondariesCount? requestedPrimariesCount? requestedSecondariesCount?
        creationTime? lastStartTime? lastStopTime? store? lastCommittedTxn? replicationLag? constituents options?""";
    }
}
