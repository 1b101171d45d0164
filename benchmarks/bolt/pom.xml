<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.catena</groupId>
    <artifactId>catena-benchmarks</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>catena-benchmarks-bolt</artifactId>
  <description>The clients of a Bolt server, with Neo4j's Java driver. Its Netty is newer than either server's.</description>

  <dependencies>
    <dependency>
      <groupId>dev.catena</groupId>
      <artifactId>catena-benchmarks-harness</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j.driver</groupId>
      <artifactId>neo4j-java-driver</artifactId>
      <version>${neo4j.driver.version}</version>
    </dependency>
  </dependencies>
</project>
