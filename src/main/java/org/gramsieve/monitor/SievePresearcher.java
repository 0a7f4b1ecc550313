package org.gramsieve.monitor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.LongConsumer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.monitor.Presearcher;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.util.BytesRef;

/**
 * Has a {@code Monitor} run only the alerts that can match a document, and never loses one. It
 * knows sieve queries, word queries, Lucene's queries of terms, and Boolean trees of them all. Any
 * other query is always run. It keeps no state, so it is thread-safe and serves a {@code Monitor}
 * that is opened again.
 *
 * <pre>{@code
 * Monitor monitor = new Monitor(analyzer, new SievePresearcher());
 * monitor.register(new MonitorQuery("firm", title.match("Northwind Trading").phrase(0)));
 * }</pre>
 */
@SuppressWarnings("exports") // the superclass's module is optional, and its users require it
public final class SievePresearcher extends Presearcher {
  /** The fields of the index of alerts, each for one group of keys of which a hit needs one. */
  private static final List<String> GROUPS = List.of("__sieve_0", "__sieve_1", "__sieve_2");

  /** The field that names the document's fields in which some alert allows typos. */
  private static final String WITH_TYPOS = "__sieve_typos";

  /** The key that every document has. */
  private static final long ANY = 0;

  /** Creates a presearcher. */
  public SievePresearcher() {}

  @Override
  public Document indexQuery(Query query, Map<String, String> metadata) {
    Set<String> fieldsWithTypos = new HashSet<>();
    Needs needs = new Needs(Occur.MUST, GROUPS.size(), fieldsWithTypos);
    query.visit(needs);
    List<Needs.Group> groups = needs.groups();
    Document alert = new Document();
    for (int i = 0; i < GROUPS.size(); i++) {
      for (long key : i < groups.size() ? groups.get(i).keys() : Set.of(ANY)) {
        alert.add(new StringField(GROUPS.get(i), termOf(key), Field.Store.NO));
      }
    }
    fieldsWithTypos.forEach(name -> alert.add(new StringField(WITH_TYPOS, name, Field.Store.NO)));
    return alert;
  }

  @Override
  public Query buildQuery(LeafReader reader, BiPredicate<String, BytesRef> isInSomeAlert) {
    List<List<BytesRef>> found = new ArrayList<>();
    GROUPS.forEach(group -> found.add(new ArrayList<>()));
    LongConsumer keys =
        key -> {
          BytesRef term = termOf(key);
          for (int i = 0; i < GROUPS.size(); i++) {
            if (isInSomeAlert.test(GROUPS.get(i), term)) {
              found.get(i).add(term);
            }
          }
        };
    keys.accept(ANY);
    try {
      for (FieldInfo field : reader.getFieldInfos()) {
        boolean withTypos = isInSomeAlert.test(WITH_TYPOS, new BytesRef(field.name));
        addKeys(Terms.getTerms(reader, field.name), new AlertKeys(field.name), withTypos, keys);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    for (int i = 0; i < GROUPS.size(); i++) {
      all.add(new TermInSetQuery(GROUPS.get(i), found.get(i)), Occur.FILTER);
    }
    return all.build();
  }

  private static void addKeys(Terms terms, AlertKeys field, boolean withTypos, LongConsumer keys)
      throws IOException {
    TermsEnum each = terms.iterator();
    for (BytesRef term = each.next(); term != null; term = each.next()) {
      keys.accept(field.of(term));
      if (withTypos) {
        field.ofNearWords(term, keys);
      }
    }
  }

  private static BytesRef termOf(long key) {
    return new BytesRef(ByteBuffer.allocate(Long.BYTES).putLong(key).array());
  }
}
