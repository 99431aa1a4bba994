<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.relmp2</groupId>
    <artifactId>relmp2-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>relmp2-testkit</artifactId>
  <description>Contract tests that every provider extends</description>
  <properties>
    <module.name>org.relmp2.testkit</module.name>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.relmp2</groupId>
      <artifactId>relmp2-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
