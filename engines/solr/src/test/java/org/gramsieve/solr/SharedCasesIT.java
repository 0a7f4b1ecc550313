package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gramsieve.engines.Case;
import org.gramsieve.engines.Http;
import org.junit.Test;

/** Its name puts it last, since it leaves a node stopped. */
public class SharedCasesIT {
  @Test
  public void theCasesHoldAlsoAfterARestartAndWithOneNodeStopped() throws Exception {
    Cloud cloud = Cloud.shared();
    cloud.deleteCollections();
    List<Case> cases =
        Stream.of(Case.all(), Case.scripts(), Case.words()).flatMap(List::stream).toList();
    Index index =
        cloud
            .createWith("cases", fieldsOf(cases), 3, 2)
            .add(cases.stream().map(Case::document).toList());
    check(cases, index);

    cloud.stop(1);
    cloud.stop(0);
    cloud.start();
    cloud.awaitActive("cases", 3, 6);
    check(cases, new Index(cloud.node(1), "cases"));

    cloud.stop(1);
    cloud.awaitActive("cases", 3, 3);
    check(cases, new Index(cloud.node(0), "cases"));
  }

  /** Returns a field and a type for each set of settings that the cases ask for. */
  private static String fieldsOf(List<Case> cases) {
    Map<String, String> elements = new TreeMap<>();
    for (Case each : cases.stream().filter(c -> !c.isMatch()).toList()) {
      String settings =
          each.settings().properties().stream()
              .map(setting -> "%s='%s'".formatted(setting.getKey(), setting.getValue()))
              .collect(Collectors.joining(" "));
      elements.put(
          each.field(),
          """
          <field name='%1$s' type='%1$s' multiValued='true'/>
          <fieldType name='%1$s' class='org.gramsieve.solr.SieveFieldType' %2$s/>
          """
              .formatted(each.field(), settings));
    }
    return String.join("", elements.values());
  }

  private static void check(List<Case> cases, Index index) {
    for (Case each : cases) {
      // The highlighter reads every document's stored text, so it shows which ones must match.
      JsonNode marks =
          index
              .select(
                  parameters(
                      each,
                      "hl.q",
                      "q=*:*",
                      "hl=true",
                      "hl.fl=" + each.field(),
                      "hl.fragsize=0",
                      "hl.snippets=9"))
              .get("highlighting");
      assertEquals(cases.size(), marks.size());
      List<String> own = Http.strings(marks.at("/" + each.id() + "/" + each.field()));
      if (each.isMatch()) {
        assertEquals(each.name(), each.matches(), !own.isEmpty());
      } else {
        assertEquals(each.name(), each.marked(), own);
      }
      String marked =
          cases.stream()
              .map(Case::id)
              .filter(id -> marks.get(id).has(each.field()))
              .sorted()
              .collect(Collectors.joining(" "));
      assertEquals(each.name(), marked, index.ids(parameters(each, "q")));
    }
  }

  private static String[] parameters(Case each, String queryParameter, String... others) {
    return Index.sieve(queryParameter, each.field(), each.options(), others);
  }
}
