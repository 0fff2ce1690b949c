<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.espalier</groupId>
    <artifactId>espalier-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>espalier-formats</artifactId>
  <description>Readers of text, tables, treebanks, series and word vectors, a tokeniser and word embeddings.</description>

  <properties>
    <module.name>dev.espalier.formats</module.name>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.espalier</groupId>
      <artifactId>espalier-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.espalier</groupId>
      <artifactId>espalier-layers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Or a second build would shade the shaded jar. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <!-- Of Lucene's 4 MB only the word scanner is used. The jar takes it in, and the installed POM drops Lucene. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <artifactSet>
                <includes>
                  <include>org.apache.lucene:lucene-core</include>
                </includes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>org.apache.lucene:lucene-core</artifact>
                  <includes>
                    <include>**/StandardTokenizerImpl.class</include>
                    <!-- The scanner's signatures name these two. -->
                    <include>**/CharTermAttribute.class</include>
                    <include>**/Attribute.class</include>
                    <include>META-INF/LICENSE.txt</include>
                    <include>META-INF/NOTICE.txt</include>
                  </includes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>org.apache.lucene</pattern>
                  <shadedPattern>dev.espalier.formats.internal.lucene</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>^META-INF/(LICENSE|NOTICE)</pattern>
                  <shadedPattern>META-INF/lucene/$1</shadedPattern>
                  <rawString>true</rawString>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
