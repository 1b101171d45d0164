<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.catena</groupId>
    <artifactId>catena-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>catena-benchmarks</artifactId>
  <description>Catena beside its peers. Each engine has a module, so that each gets a class path of its own.</description>
  <packaging>pom</packaging>

  <modules>
    <module>harness</module>
    <module>catena</module>
  </modules>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- The harness is tested in a JVM like the one that it measures in. -->
    <test.jit.flags/>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath.txt</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>peers</id>
      <modules>
        <module>bolt</module>
        <module>neo4j</module>
        <module>janusgraph</module>
        <module>arcadedb</module>
        <module>duckdb</module>
        <module>kuzu</module>
      </modules>
    </profile>
  </profiles>
</project>
