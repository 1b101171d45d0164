<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.catena</groupId>
    <artifactId>catena-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>catena-engine</artifactId>
  <description>The query engine: logical plans, rules, cost, operators and query memory.</description>

  <properties>
    <module.name>dev.catena.engine</module.name>
    <javadoc.excluded/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.catena</groupId>
      <artifactId>catena-storage</artifactId>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
    </dependency>
  </dependencies>
</project>
