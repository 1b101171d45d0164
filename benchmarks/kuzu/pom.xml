<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.catena</groupId>
    <artifactId>catena-benchmarks</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>catena-benchmarks-kuzu</artifactId>
  <description>Kuzu, a peer for subgraph counts and grouping. It runs in Node.js, from its npm package.</description>

  <dependencies>
    <dependency>
      <groupId>dev.catena</groupId>
      <artifactId>catena-benchmarks-harness</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.18.2</version>
    </dependency>
  </dependencies>
</project>
