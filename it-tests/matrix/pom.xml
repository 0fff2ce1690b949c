<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.espalier</groupId>
    <artifactId>espalier-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>espalier-matrix</artifactId>
  <description>Tests that cross modules: every model on every task and runtime, gradients and reference values.</description>

  <properties>
    <module.name>dev.espalier.matrix</module.name>
    <japicmp.skip>true</japicmp.skip>
    <test.jvm.options>${vector.jvm.options}</test.jvm.options>
    <maven.install.skip>true</maven.install.skip>
    <skip.avx2>true</skip.avx2>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.espalier</groupId>
      <artifactId>espalier-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.espalier</groupId>
      <artifactId>espalier-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <version>2.0.20</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Little else is left to build by now. -->
          <forkCount>2</forkCount>
          <systemPropertyVariables>
            <!-- A test reads the log, which another JVM would empty on starting. -->
            <org.slf4j.simpleLogger.logFile>${project.build.directory}/test-${surefire.forkNumber}.log</org.slf4j.simpleLogger.logFile>
          </systemPropertyVariables>
        </configuration>
        <!-- A JVM chooses its vectors once, so each other path of the SIMD runtime needs its own. -->
        <executions>
          <execution>
            <id>avx2</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <skip>${skip.avx2}</skip>
              <groups>every-vector-path</groups>
              <reportNameSuffix>avx2</reportNameSuffix>
              <argLine>${test.jvm.options} -XX:UseAVX=2 -Dvector.bits=256</argLine>
            </configuration>
          </execution>
          <execution>
            <id>128-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>every-vector-path</groups>
              <reportNameSuffix>128-bits</reportNameSuffix>
              <argLine>${test.jvm.options} -XX:MaxVectorSize=16 -Dvector.bits=128</argLine>
            </configuration>
          </execution>
          <execution>
            <id>plain-loops</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>every-vector-path</groups>
              <reportNameSuffix>plain-loops</reportNameSuffix>
              <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx2g -Dvector.bits=0</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Gathers the jars for ./fuzz. -->
    <profile>
      <id>fuzz</id>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>copy-dependencies</goal>
                </goals>
                <configuration>
                  <outputDirectory>${project.build.directory}/fuzz/lib</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>amd64</id>
      <activation>
        <os>
          <arch>amd64</arch>
        </os>
      </activation>
      <properties>
        <skip.avx2>false</skip.avx2>
      </properties>
    </profile>
    <profile>
      <id>x86_64</id>
      <activation>
        <os>
          <arch>x86_64</arch>
        </os>
      </activation>
      <properties>
        <skip.avx2>false</skip.avx2>
      </properties>
    </profile>
  </profiles>
</project>
