<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.catena</groupId>
    <artifactId>catena-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>catena-cypher</artifactId>
  <description>Cypher, translated to Gremlin traversals.</description>

  <properties>
    <module.name>dev.catena.cypher</module.name>
    <test.forks>${test.forks.parallel}</test.forks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.catena</groupId>
      <artifactId>catena-provider</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.catena</groupId>
      <artifactId>catena-io</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Loaded only when catena.cypher.translator chooses it. -->
    <dependency>
      <groupId>org.opencypher.gremlin</groupId>
      <artifactId>translation</artifactId>
      <optional>true</optional>
    </dependency>
    <!-- The version that TinkerPop brings. -->
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
      <version>2.3.1</version>
    </dependency>
    <dependency>
      <groupId>org.opencypher</groupId>
      <artifactId>tck</artifactId>
      <version>1.0.0-M23</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.cucumber</groupId>
      <artifactId>gherkin</artifactId>
      <version>31.0.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- Borrows EngineModes and SavedStores. A test jar would be missing whenever tests are not compiled. -->
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.build.testSourceDirectory}</root>
                <root>${project.basedir}/../provider/src/test/java</root>
              </compileSourceRoots>
              <testIncludes>
                <include>dev/catena/cypher/**</include>
                <include>dev/catena/format/FormatTwo*</include>
              </testIncludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>peers</id>
      <dependencies>
        <!-- Only so that it is built first: it runs in a JVM of its own, and Neo4j stays off this class path. -->
        <dependency>
          <groupId>dev.catena</groupId>
          <artifactId>catena-neo4j-peer</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
