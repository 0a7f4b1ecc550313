package org.gramsieve.solr;

import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.HighlightComponent;
import org.apache.solr.highlight.SolrHighlighter;

/**
 * Solr's own highlight component, which also marks what sieve queries match.
 *
 * <pre>{@code
 * <searchComponent name="highlight" class="org.gramsieve.solr.SieveHighlightComponent"/>
 * }</pre>
 */
public final class SieveHighlightComponent extends HighlightComponent {
  /** Solr calls this for each core. */
  public SieveHighlightComponent() {}

  @Override
  public SolrHighlighter getHighlighter(SolrParams params) {
    return new MarkingHighlighter(super.getHighlighter(params));
  }
}
