<?xml version="1.0" encoding="UTF-8"?>
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>

  <!-- Sieve fields need this class. It takes all that Solr's own takes. -->
  <updateHandler class="org.gramsieve.solr.SieveUpdateHandler">
    <updateLog/>
    <autoCommit>
      <maxTime>15000</maxTime>
      <openSearcher>false</openSearcher>
    </autoCommit>
  </updateHandler>

  <queryParser name="sieve" class="org.gramsieve.solr.SieveQParserPlugin">
    <int name="max_edits">64</int>
    <int name="max_keywords">100000</int>
    <int name="max_length">2000000</int>
  </queryParser>

  <searchComponent name="highlight" class="org.gramsieve.solr.SieveHighlightComponent"/>
  <searchComponent name="sieve_suggest" class="org.gramsieve.solr.SieveSuggestComponent"/>

  <!-- An update with post-processor=materials is tagged with the ids of lists/materials.txt. -->
  <updateProcessor name="materials" class="org.gramsieve.solr.SieveTagProcessorFactory">
    <str name="field">title</str>
    <str name="target_field">material_tags</str>
    <str name="keywords.list">materials</str>
    <int name="max_edits">1</int>
    <bool name="whole_words">true</bool>
  </updateProcessor>

  <!-- Caches are bounded by memory, since a key may hold a large keyword automaton. -->
  <query>
    <filterCache maxRamMB="64"/>
    <queryResultCache maxRamMB="64"/>
  </query>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="df">body</str>
    </lst>
    <arr name="last-components">
      <str>sieve_suggest</str>
    </arr>
  </requestHandler>
</config>
