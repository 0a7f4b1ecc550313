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
  <artifactId>gramsieve-elasticsearch</artifactId>
  <name>Gramsieve for Elasticsearch</name>
  <description>Finds words with typos, and any piece of text, exactly or within k edits.</description>

  <properties>
    <engine>elasticsearch</engine>
    <elasticsearch.version>8.19.21</elasticsearch.version>
    <server.version>${elasticsearch.version}</server.version>
    <twins>${project.build.directory}/generated-sources/twins</twins>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.elasticsearch</groupId>
      <artifactId>elasticsearch</artifactId>
      <version>${elasticsearch.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The twins are written once, for OpenSearch. They differ in Elasticsearch only by these names. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${twins}"/>
                <copy todir="${twins}/org/gramsieve/elasticsearch" encoding="UTF-8">
                  <fileset dir="../common/src/main/twins/org/gramsieve/opensearch"/>
                  <filterchain>
                    <replacestring from="opensearch.core.common.text" to="elasticsearch.xcontent"/>
                    <replacestring from="opensearch.core" to="elasticsearch"/>
                    <replacestring from="opensearch" to="elasticsearch"/>
                    <replacestring from="QueryShardContext" to="SearchExecutionContext"/>
                    <replacestring from="extends AbstractQueryBuilder" to="extends PortableQueryBuilder"/>
                    <replacestring from="extends SuggestionBuilder" to="extends PortableSuggestionBuilder"/>
                    <replacestring from=".forceSource(request.forceSource(field))" to=""/>
                    <replacestring from=".setVersion(" to=".setTransportVersion("/>
                    <replacestring from=".getVersion(" to=".getTransportVersion("/>
                    <replacestring from="readList(" to="readCollectionAsList("/>
                  </filterchain>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <jvm>${project.basedir}/isolated/bin/java</jvm>
          <environmentVariables>
            <JAVA_HOME>${java.home}</JAVA_HOME>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Needs JDK 21 or later. For another 9.x release: -Pelasticsearch9 -Delasticsearch.version=... -->
    <profile>
      <id>elasticsearch9</id>
      <activation>
        <property>
          <name>elasticsearch.version</name>
          <value>9.5.3</value>
        </property>
      </activation>
      <properties>
        <elasticsearch.version>9.5.3</elasticsearch.version>
        <gramsieve.version>${project.version}-lucene10</gramsieve.version>
        <lucene.sources>lucene10</lucene.sources>
        <maven.compiler.release>21</maven.compiler.release>
      </properties>
    </profile>
  </profiles>
</project>
