package org.gramsieve.standin;

import org.apache.logging.log4j.LogManager;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.search.internal.SearchContext;

/**
 * Stands in for document-level security. A search that names it under {@code stats} sees only the
 * documents whose {@code owner} is {@code sales}.
 */
public abstract class Guard extends Plugin implements SearchOperationListener {
  public static final class Early extends Guard {}

  public static final class Late extends Guard {}

  @Override
  public void onIndexModule(IndexModule module) {
    module.addSearchOperationListener(this);
    String index = module.getIndex().getName();
    if (this instanceof Early && index.startsWith(HidingReader.PREFIX)) {
      String hidden = index.substring(HidingReader.PREFIX.length());
      module.setReaderWrapper(service -> reader -> new HidingReader(reader, hidden));
    }
  }

  private boolean guards(SearchContext context) {
    return context.groupStats() != null
        && context.groupStats().contains(getClass().getSimpleName());
  }

  @Override
  public void onPreQueryPhase(SearchContext context) {
    if (guards(context)) {
      Query allowed =
          new BooleanQuery.Builder()
              .add(context.parsedQuery().query(), Occur.MUST)
              .add(new TermQuery(new Term("owner", "sales")), Occur.FILTER)
              .build();
      context.parsedQuery(new ParsedQuery(allowed, context.parsedQuery()));
      context.preProcess();
    }
  }

  /** The type of highlighter shows whether the listener of Gramsieve has run yet. */
  @Override
  public void onPreFetchPhase(SearchContext context) {
    if (guards(context) && context.highlight() != null) {
      String type = context.highlight().fields().iterator().next().fieldOptions().highlighterType();
      LogManager.getLogger(Guard.class)
          .info("{} saw the highlighter {}", context.groupStats(), type);
    }
  }
}
