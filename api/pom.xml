<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.espalier</groupId>
    <artifactId>espalier-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>espalier-api</artifactId>
  <description>The interfaces that plug-ins implement and the tensors they compute with.</description>

  <properties>
    <module.name>dev.espalier.api</module.name>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>jakarta.inject</groupId>
      <artifactId>jakarta.inject-api</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>api</id>
      <activation>
        <property>
          <name>api.baseline</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <configuration>
              <parameter>
                <!-- japicmp does not see that nobody else can implement a sealed interface. -->
                <excludes combine.children="append">
                  <exclude>dev.espalier.api.runtime.Instruction#accept(dev.espalier.api.runtime.Instruction$Visitor)</exclude>
                  <exclude>dev.espalier.api.runtime.Stage#accept(dev.espalier.api.runtime.Stage$Visitor)</exclude>
                  <!-- Nor that this element of an annotation has a default. -->
                  <exclude>dev.espalier.api.Option#needs()</exclude>
                </excludes>
              </parameter>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
