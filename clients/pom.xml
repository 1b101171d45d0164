<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.catena</groupId>
    <artifactId>catena-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>catena-clients</artifactId>
  <description>Tests only: Neo4j's drivers and the frameworks on them, unchanged, against catena serve.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.compiler.parameters>true</maven.compiler.parameters>
    <older.neo4j.driver.version>5.28.15</older.neo4j.driver.version>
    <test.jvm.flags>-Djava.util.logging.config.file=src/test/resources/logging.properties</test.jvm.flags>
  </properties>

  <dependencies>
    <!-- Only so that it is built first. The driver needs a newer Netty, so the server has a JVM of its own. -->
    <dependency>
      <groupId>dev.catena</groupId>
      <artifactId>catena-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.neo4j.driver</groupId>
      <artifactId>neo4j-java-driver</artifactId>
      <version>${neo4j.driver.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.data</groupId>
      <artifactId>spring-data-neo4j</artifactId>
      <version>8.2.0</version>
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
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <!-- The tests start the packaged command, so they run after the phase "package". -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <phase>integration-test</phase>
            <configuration>
              <systemPropertyVariables>
                <driver.version>${neo4j.driver.version}</driver.version>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>older-driver</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <test>JavaDriver*Test</test>
              <reportNameSuffix>older-driver</reportNameSuffix>
              <systemPropertyVariables>
                <driver.version>${older.neo4j.driver.version}</driver.version>
              </systemPropertyVariables>
              <classpathDependencyExcludes>
                <exclude>org.neo4j.driver:*</exclude>
                <exclude>org.neo4j.bolt:*</exclude>
                <exclude>io.netty:*</exclude>
                <exclude>io.projectreactor:*</exclude>
              </classpathDependencyExcludes>
              <additionalClasspathDependencies>
                <dependency>
                  <groupId>org.neo4j.driver</groupId>
                  <artifactId>neo4j-java-driver</artifactId>
                  <version>${older.neo4j.driver.version}</version>
                </dependency>
              </additionalClasspathDependencies>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
