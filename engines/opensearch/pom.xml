<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gramsieve</groupId>
    <artifactId>gramsieve-engines</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>gramsieve-opensearch</artifactId>
  <name>Gramsieve for OpenSearch</name>
  <description>Finds any piece of text, exactly or within k edits.</description>

  <properties>
    <opensearch.version>2.19.6</opensearch.version>
    <lucene.sources>lucene9</lucene.sources>
    <server.version>${opensearch.version}</server.version>
    <plugin.name>gramsieve-${project.version}-opensearch-${opensearch.version}</plugin.name>
    <plugin.file>${project.build.directory}/${plugin.name}.zip</plugin.file>
    <server.home>${project.build.directory}/opensearch-${opensearch.version}</server.home>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch</artifactId>
      <version>${opensearch.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.18.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>lucene</id>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>src/main/${lucene.sources}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>${plugin.name}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <descriptors>
                <descriptor>src/assembly/plugin.xml</descriptor>
              </descriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>server</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifact>org.opensearch.distribution.integ-test-zip:opensearch:${opensearch.version}:zip</artifact>
              <outputDirectory>${project.build.directory}</outputDirectory>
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
      </properties>
    </profile>
  </profiles>
</project>
