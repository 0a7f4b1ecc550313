<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gramsieve</groupId>
    <artifactId>gramsieve-engines-common</artifactId>
    <version>1.2.0</version>
    <relativePath>../common</relativePath>
  </parent>
  <artifactId>gramsieve-opensearch</artifactId>
  <name>Gramsieve for OpenSearch</name>
  <description>Finds words with typos, and any piece of text, exactly or within k edits.</description>

  <properties>
    <engine>opensearch</engine>
    <opensearch.version>2.19.6</opensearch.version>
    <server.version>${opensearch.version}</server.version>
    <zip.has.percolator>false</zip.has.percolator>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch</artifactId>
      <version>${opensearch.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <!-- The descriptor names the minor version, so that the zip fits all of its patch releases. -->
          <execution>
            <id>minor-version</id>
            <goals>
              <goal>regex-property</goal>
            </goals>
            <configuration>
              <name>opensearch.line</name>
              <value>${opensearch.version}</value>
              <regex>\.\d+(-.*)?$</regex>
              <replacement/>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>percolator</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <skip>${zip.has.percolator}</skip>
              <artifact>org.opensearch.plugin:percolator-client:${opensearch.version}</artifact>
              <outputDirectory>${server.home}/modules/percolator</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Needs JDK 21 or later. For another 3.x release: -Popensearch3 -Dopensearch.version=... -->
    <profile>
      <id>opensearch3</id>
      <activation>
        <property>
          <name>opensearch.version</name>
          <value>3.8.0</value>
        </property>
      </activation>
      <properties>
        <opensearch.version>3.8.0</opensearch.version>
        <gramsieve.version>${project.version}-lucene10</gramsieve.version>
        <lucene.sources>lucene10</lucene.sources>
        <maven.compiler.release>21</maven.compiler.release>
        <zip.has.percolator>true</zip.has.percolator>
      </properties>
    </profile>
  </profiles>
</project>
