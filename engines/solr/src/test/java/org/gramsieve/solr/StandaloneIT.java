package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.apache.solr.embedded.JettyConfig;
import org.apache.solr.embedded.JettySolrRunner;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Released;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * Follows the manual's steps on a Solr without ZooKeeper, whose core has a managed schema and a
 * highlight component with settings of its own.
 */
public class StandaloneIT {
  private static final String CONFIG =
      """
      <config>
        <luceneMatchVersion>9.12</luceneMatchVersion>
        <updateHandler class="org.gramsieve.solr.SieveUpdateHandler"/>
        <queryParser name="sieve" class="org.gramsieve.solr.SieveQParserPlugin"/>
        <searchComponent name="highlight" class="org.gramsieve.solr.SieveHighlightComponent">
          <highlighting>
            <formatter name="own" default="true" class="solr.highlight.HtmlFormatter">
              <lst name="defaults"><str name="hl.simple.pre">[</str><str name="hl.simple.post">]</str></lst>
            </formatter>
            <encoder name="html" default="true" class="solr.highlight.HtmlEncoder"/>
          </highlighting>
        </searchComponent>
        <requestHandler name="/select" class="solr.SearchHandler"/>
      </config>
      """;

  private static final String SCHEMA =
      """
      <schema name="own" version="1.6">
        <uniqueKey>id</uniqueKey>
        <field name="id" type="string"/>
        <field name="title" type="text"/>
        <fieldType name="string" class="solr.StrField"/>
        <fieldType name="text" class="solr.TextField"><analyzer><tokenizer name="standard"/></analyzer></fieldType>
      </schema>
      """;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void theInstallStepsWorkOnACoreOfYourOwn() throws Exception {
    Path home = install();
    Path conf = folder.newFolder("own", "conf").toPath();
    Files.writeString(conf.resolve("solrconfig.xml"), CONFIG);
    Files.writeString(conf.resolve("managed-schema.xml"), SCHEMA);
    Files.writeString(home.resolve("own/core.properties"), "");
    JettySolrRunner solr = new JettySolrRunner(home.toString(), JettyConfig.builder().build());
    solr.start();
    try {
      assertFalse(solr.getCoreContainer().isZooKeeperAware());
      Index core = new Index(new Http("http://127.0.0.1:" + solr.getLocalPort()), "own");
      check(core);
      String listed = "q={!sieve f=body keywords.list=mine}";
      core.trySelect(listed).assertFails(400, "lists/mine.txt");
      Path list = Files.createDirectory(conf.resolve("lists")).resolve("mine.txt");
      Files.writeString(list, "r&d\n");
      assertEquals("a", core.ids(listed));
      Files.writeString(list, "afe\nmore\n");
      assertEquals("a b", core.ids(listed));
      Files.write(list, new byte[] {'c', 'a', 'f', (byte) 0xE9, '\n'});
      core.trySelect(listed).assertFails(400, "not in UTF-8");
    } finally {
      solr.stop();
    }
  }

  @Test
  public void aCoreOfTheReleasedPluginOpensTakesDocumentsAndMerges() throws Exception {
    Path home = install();
    String name = Released.unpack("solr", home);
    JettySolrRunner solr = new JettySolrRunner(home.toString(), JettyConfig.builder().build());
    solr.start();
    try {
      Index core = new Index(new Http("http://127.0.0.1:" + solr.getLocalPort()), name);
      BiFunction<String, String, String> ids =
          (field, options) -> core.ids(Index.sieve("q", field, Http.json(options)));
      Released.check(ids, false);
      core.add(Released.NEW_DOCUMENT);
      Released.check(ids, true);
      core.add("{'optimize': {'maxSegments': 1}}");
      assertEquals(1, core.node().get("/solr/" + name + "/admin/segments").get("segments").size());
      Released.check(ids, true);
    } finally {
      solr.stop();
    }
  }

  private Path install() throws IOException {
    Path home = folder.getRoot().toPath();
    Files.copy(
        Path.of(System.getProperty("plugin")),
        folder.newFolder("lib").toPath().resolve("gramsieve-solr.jar"));
    Files.writeString(home.resolve("solr.xml"), "<solr/>");
    return home;
  }

  private static void check(Index core) {
    core.node()
        .post(
            "/solr/own/schema",
            """
            {'add-field-type': {'name': 'sieve', 'class': 'org.gramsieve.solr.SieveFieldType', 'ignore_accents': true},
             'add-field': {'name': 'body', 'type': 'sieve', 'multiValued': true}}\
            """)
        .ok();
    core.node().get("/solr/own/schema/fieldtypes/sieve?showDefaults=true");
    core.node().get("/solr/admin/cores?action=RELOAD&core=own");
    core.add("[{'id': 'a', 'title': 'R&D menu', 'body': 'R&D café'}, {'id': 'b', 'body': 'cafe'}]");
    assertEquals("a", core.ids("q=body:(afe d)", "q.op=AND"));
    assertEquals(
        Http.json("{'title': ['R&amp;D [menu]'], 'body': ['R&amp;D c[afé]']}"),
        core.select("q=+title:menu +body:afe", "hl=true", "hl.fl=title,body", "hl.method=original")
            .at("/highlighting/a"));
  }
}
