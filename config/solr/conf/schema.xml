<?xml version="1.0" encoding="UTF-8"?>
<schema name="gramsieve" version="1.7">
  <uniqueKey>id</uniqueKey>

  <field name="id" type="string" required="true"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>
  <field name="_root_" type="string" stored="false" docValues="false"/>

  <field name="body" type="sieve" multiValued="true"/>

  <!-- An ordinary text field, which can also be searched for any piece through its copy. -->
  <field name="title" type="words"/>
  <field name="everything" type="sieve" multiValued="true" stored="false"/>
  <copyField source="title" dest="everything"/>
  <copyField source="body" dest="everything"/>

  <!-- For a search box: a facet, and a popularity. -->
  <field name="category" type="string"/>
  <field name="sales" type="long"/>

  <dynamicField name="*_tags" type="string" multiValued="true"/>
  <dynamicField name="*_sieve" type="sieve" multiValued="true"/>
  <dynamicField name="*_sieve_cased" type="sieve_cased" multiValued="true"/>
  <dynamicField name="*_sieve_unaccented" type="sieve_unaccented" multiValued="true"/>
  <dynamicField name="*_sieve_html" type="sieve_html" multiValued="true"/>
  <dynamicField name="*_ocr" type="ocr" multiValued="true"/>
  <dynamicField name="*_lean" type="lean" multiValued="true"/>
  <dynamicField name="*_code" type="code" multiValued="true"/>
  <dynamicField name="*_words" type="sieve_words" multiValued="true"/>
  <dynamicField name="*_dna" type="dna"/>

  <fieldType name="sieve" class="org.gramsieve.solr.SieveFieldType"/>
  <fieldType name="sieve_cased" class="org.gramsieve.solr.SieveFieldType" case_sensitive="true"/>
  <fieldType name="sieve_unaccented" class="org.gramsieve.solr.SieveFieldType" ignore_accents="true"/>
  <fieldType name="dna" class="org.gramsieve.solr.SieveFieldType" gram_size="10"/>
  <fieldType name="sieve_html" class="org.gramsieve.solr.SieveFieldType" html="true"/>
  <fieldType name="ocr" class="org.gramsieve.solr.SieveFieldType" ocr="true"/>
  <fieldType name="lean" class="org.gramsieve.solr.SieveFieldType" lean="true"/>
  <fieldType name="code" class="org.gramsieve.solr.SieveFieldType" ignore_separators="true"/>

  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="long" class="solr.LongPointField"/>
  <fieldType name="words" class="solr.TextField">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>
  <!-- Word queries work on any text type. This one folds as a sieve field does. -->
  <fieldType name="sieve_words" class="solr.TextField" positionIncrementGap="10001">
    <analyzer>
      <tokenizer name="sieveWords"/>
    </analyzer>
  </fieldType>
</schema>
