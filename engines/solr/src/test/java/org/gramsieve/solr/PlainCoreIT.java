package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.StrField;
import org.apache.solr.search.QParser;
import org.junit.BeforeClass;
import org.junit.Test;

/** Compares a core that has the plugin but no sieve field with one that has no plugin. */
public class PlainCoreIT {
  private static final AtomicInteger USES = new AtomicInteger();

  /** Counts how often Solr builds one of its values, or a clause on it. */
  public static final class Counted extends StrField {
    @Override
    public List<IndexableField> createFields(SchemaField field, Object value) {
      USES.incrementAndGet();
      return super.createFields(field, value);
    }

    @Override
    public Query getFieldQuery(QParser parser, SchemaField field, String text) {
      USES.incrementAndGet();
      return super.getFieldQuery(parser, field, text);
    }
  }

  /** Runs first. It answers with the parser's class, and each parameter that is read after it. */
  public static final class Watcher extends SearchComponent {
    @Override
    @SuppressWarnings("serial")
    public void prepare(ResponseBuilder builder) {
      SolrParams params = builder.req.getParams();
      List<String> read = new ArrayList<>();
      builder.req.getContext().put("read", read);
      builder.req.setParams(
          new SolrParams() {
            @Override
            public String get(String name) {
              read.add(name);
              return params.get(name);
            }

            @Override
            public String[] getParams(String name) {
              read.add(name);
              return params.getParams(name);
            }

            @Override
            public Iterator<String> getParameterNamesIterator() {
              return params.getParameterNamesIterator();
            }
          });
    }

    @Override
    public void process(ResponseBuilder builder) {
      builder.rsp.add("parser", builder.getQparser().getClass().getName());
      builder.rsp.add("context", builder.req.getContext().size());
      builder.rsp.add("read", builder.req.getContext().get("read"));
    }

    @Override
    public String getDescription() {
      return "watches a request";
    }
  }

  private static Index stock;
  private static Index plain;
  private static Index sieved;

  @BeforeClass
  public static void createCollections() throws Exception {
    Map<String, String> changes = new HashMap<>();
    changes.put("solr.StrField", Counted.class.getName());
    changes.put(
        "<lst name=\"defaults\">",
        "<arr name='first-components'><str>watcher</str></arr><lst name='defaults'>");
    changes.put(
        "</config>",
        "<searchComponent name='watcher' class='" + Watcher.class.getName() + "'/></config>");
    sieved = create("sieved", changes);
    // The types stay, and no field has them.
    for (String type :
        List.of(
            "sieve",
            "sieve_cased",
            "sieve_unaccented",
            "sieve_html",
            "code",
            "dna",
            "ocr",
            "lean")) {
      changes.put("type=\"" + type + "\"", "type='words'");
    }
    plain = create("unsieved", changes);
    changes.put("org.gramsieve.solr.SieveUpdateHandler", "solr.DirectUpdateHandler2");
    changes.put("org.gramsieve.solr.SieveHighlightComponent", "solr.HighlightComponent");
    stock = create("pluginless", changes);
  }

  /** Both nodes have a replica, so no request is forwarded. */
  private static Index create(String name, Map<String, String> changes) throws Exception {
    return Cloud.shared().createChanged(name, changes, 1, 2).add(ParsersIT.REPORTS);
  }

  @Test
  public void aSearchIsReadAndAnsweredAsWithoutThePlugin() {
    for (String request :
        List.of(
            "q=title:(quarterly report)&q.op=AND&fq=body:x* OR id:[1 TO 3]",
            "q={!maxscore df=title}annual reprot~1",
            "q=sales report&defType=edismax&qf=title body&pf=title&mm=2",
            "q=sales report&defType=dismax&qf=title",
            "q=sal* | annual&defType=simple&qf=title",
            "q={!complexphrase}title:\"quarter* report\"",
            "q={!join from=id to=id}title:annual",
            "q=*:*&facet=true&facet.field=id&json.facet={n: 'unique(id)'}",
            "q=title:report&hl=true&hl.fl=title",
            "q=title:report&hl=true&hl.fl=title&hl.method=original")) {
      assertEquals(request, answer(stock, request), answer(plain, request));
    }
    String faceted = "q=*:*&facet=true&facet.field=id";
    assertNotEquals(answer(stock, faceted).get("read"), answer(sieved, faceted).get("read"));
  }

  @Test
  public void besideSieveFieldsSolrsOwnParserReadsAQueryThatNamesNone() {
    for (String request :
        List.of("q=title:a b&df=title", "q={!maxscore df=title}a", "q={!simple qf=title}a")) {
      assertEquals(answer(stock, request).get("parser"), answer(sieved, request).get("parser"));
    }
  }

  private static JsonNode answer(Index index, String request) {
    ObjectNode answer = (ObjectNode) index.select((request + "&fl=id,score").split("&"));
    return answer.without("responseHeader");
  }

  @Test
  public void aDocumentIsBuiltOnceWithOrWithoutSieveFields() {
    String document = "[{'id': '9', 'x_sieve': ['a', 'b'], '_childDocuments_': [{'id': '8'}]}]";
    int usual = uses(stock, document);
    assertNotEquals(0, usual);
    assertEquals(usual, uses(plain, document));
    assertEquals(usual, uses(sieved, document));
  }

  @Test
  public void eachReplicaParsesADeleteOnce() {
    String delete = "{'delete': {'query': 'id:absent'}}";
    assertEquals(2, uses(stock, delete));
    assertEquals(2, uses(plain, delete));
  }

  private static int uses(Index index, String update) {
    USES.set(0);
    index.add(update);
    return USES.get();
  }

  @Test
  public void aSieveQueryIsStillMarkedAndChecked() {
    assertEquals(
        "<em>annual</em> report",
        plain.select("q={!sieve qf=title}anual", "hl=true").at("/highlighting/3/title/0").asText());
    plain
        .tryAdd(
            "{'delete': {'query': '{!edismax qf=title uf=\\'* _query_\\'}+id:3 -_query_:\"{!sieve qf=id}a\"'}}")
        .assertFails(400, "text field");
    assertEquals("3", plain.ids("q=id:3"));
  }
}
