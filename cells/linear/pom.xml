<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.espalier</groupId>
    <artifactId>espalier-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>espalier-linear</artifactId>
  <description>A linear model of hashed features, alone or beside an encoder.</description>

  <properties>
    <module.name>dev.espalier.linear</module.name>
    <japicmp.skip>true</japicmp.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.espalier</groupId>
      <artifactId>espalier-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
