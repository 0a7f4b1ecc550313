package org.gramsieve.solr;

import java.io.IOException;
import java.util.List;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.HighlightParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.handler.component.HighlightComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.highlight.HtmlEncoder;
import org.apache.solr.highlight.SolrHighlighter;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.search.FunctionQParserPlugin;
import org.apache.solr.search.FunctionRangeQParserPlugin;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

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

  /** The query of {@code frange} hides its function, which may be the score of a sieve query. */
  @Override
  public void process(ResponseBuilder builder) throws IOException {
    if (builder.doHighlights
        && builder.getHighlightQuery() == null
        && builder.getQparser() != null
        && UsedFields.any(builder.req)) {
      QParser parser = builder.getQparser();
      SolrParams local = parser.getLocalParams();
      if (local != null && FunctionRangeQParserPlugin.NAME.equals(local.get(QueryParsing.TYPE))) {
        try {
          builder.setHighlightQuery(
              parser.subQuery(parser.getString(), FunctionQParserPlugin.NAME).getQuery());
        } catch (SyntaxError e) {
          throw new SolrException(ErrorCode.BAD_REQUEST, e);
        }
      }
    }
    super.process(builder);
  }

  @Override
  public SolrHighlighter getHighlighter(SolrParams params) {
    SolrRequestInfo current = SolrRequestInfo.getRequestInfo();
    if (current != null
        && !UsedFields.inSchema(current.getReq())
        && !UsedFields.any(current.getReq())) {
      return super.getHighlighter(params);
    }
    return new MarkingHighlighter(
        super.getHighlighter(params),
        SnippetWriter.isUnified(params) ? params : withConfigured(params));
  }

  /** Adds what the component's {@code highlighting} element sets. The unified method ignores it. */
  private SolrParams withConfigured(SolrParams params) {
    SolrParams all = params;
    for (String kind : List.of("formatter", "fragmenter")) {
      PluginInfo part = configured(kind, params);
      if (part != null && part.initArgs.get("defaults") instanceof NamedList<?> defaults) {
        all = SolrParams.wrapDefaults(all, defaults.toSolrParams());
      }
    }
    PluginInfo encoder = configured("encoder", params);
    return encoder != null && encoder.className.endsWith("." + HtmlEncoder.class.getSimpleName())
        ? SolrParams.wrapDefaults(SolrParams.of(HighlightParams.ENCODER, "html"), all)
        : all;
  }

  /** Returns the formatter or the like that the request names, or else the default one. */
  private @Nullable PluginInfo configured(String kind, SolrParams params) {
    String name = params.get(HighlightParams.HIGHLIGHT + "." + kind);
    return info.getChildren("highlighting").stream()
        .flatMap(highlighting -> highlighting.getChildren(kind).stream())
        .filter(part -> name == null ? part.isDefault() : name.equals(part.name))
        .findFirst()
        .orElse(null);
  }
}
