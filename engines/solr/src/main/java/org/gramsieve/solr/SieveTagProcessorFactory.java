package org.gramsieve.solr;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.Utils;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.processor.AtomicUpdateDocumentMerger;
import org.apache.solr.update.processor.DistributedUpdateProcessorFactory;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.gramsieve.SieveRequest;
import org.gramsieve.queries.Tagger;
import org.jspecify.annotations.Nullable;

/**
 * Writes the ids of the entries that one field holds into another, as documents are indexed. Its
 * other arguments are the options of a request for keywords, and the settings of folding.
 *
 * <pre>{@code
 * <updateProcessor name="places" class="org.gramsieve.solr.SieveTagProcessorFactory">
 *   <str name="field">body</str>
 *   <str name="target_field">places</str>
 *   <str name="keywords.list">places</str>
 * </updateProcessor>
 * }</pre>
 */
public final class SieveTagProcessorFactory extends UpdateRequestProcessorFactory
    implements SolrCoreAware {
  private final Map<String, Object> options = new HashMap<>();
  private String field = "";
  private String targetField = "";
  private @Nullable String occurrencesField;

  /** Solr calls this for each core. */
  public SieveTagProcessorFactory() {}

  @Override
  public void init(NamedList<?> args) {
    args.forEach(
        (name, value) -> {
          if (options.put(name, value) != null) {
            throw new IllegalArgumentException(
                name + " is given twice; put its values in one <arr>");
          }
        });
    field = Objects.toString(options.remove("field"), "");
    targetField = Objects.toString(options.remove("target_field"), "");
    occurrencesField = Objects.toString(options.remove("occurrences_field"), null);
    if (field.isEmpty()
        || targetField.isEmpty()
        || field.equals(targetField)
        || field.equals(occurrencesField)
        || targetField.equals(occurrencesField)) {
      throw new IllegalArgumentException(
          "field, target_field and, if given, occurrences_field must each name a different field");
    }
  }

  /** Refuses bad options when the core loads. A list that is missing only fails the updates. */
  @Override
  public void inform(SolrCore core) {
    Map<String, Object> checked = new HashMap<>(options);
    checked.remove("known_words" + StoredLists.SUFFIX);
    if (checked.remove(StoredLists.KEYWORDS + StoredLists.SUFFIX) != null) {
      checked.put(StoredLists.KEYWORDS, "x"); // stands for the list, and is within any limit
    } else if (checked.get(StoredLists.KEYWORDS) != null) {
      // Like a stored list, these are then compiled once, and not for each update.
      options.put(StoredLists.KEYWORDS, SieveRequest.entries(checked.get(StoredLists.KEYWORDS)));
    }
    var unused = new Tagger(checked, SieveQParserPlugin.of(core).limits());
  }

  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    // Solr would not pass this parameter on, and other nodes would then index without tags.
    DistributedUpdateProcessorFactory.addParamToDistributedRequestWhitelist(
        request, "post-processor");
    return new UpdateRequestProcessor(next) {
      private @Nullable Tagger tagger;

      @Override
      public void processAdd(AddUpdateCommand command) throws IOException {
        try {
          SolrInputDocument document = command.getSolrInputDocument();
          if (AtomicUpdateDocumentMerger.isAtomicUpdate(command)) {
            checkUntouched(document);
          } else if (!command.isInPlaceUpdate()) {
            tagger = tagger == null ? newTagger(request) : tagger;
            tag(document, tagger);
          }
        } catch (IllegalArgumentException e) {
          throw SieveQParserPlugin.badRequest(e);
        }
        super.processAdd(command);
      }
    };
  }

  private Tagger newTagger(SolrQueryRequest request) {
    Map<String, Object> resolved = new HashMap<>(options);
    StoredLists.resolve(resolved, request.getCore());
    Tagger tagger = new Tagger(resolved, SieveQParserPlugin.of(request.getCore()).limits());
    UsedFields.reserveToCompile(request, tagger.query());
    return tagger;
  }

  /** Before Solr has merged an atomic update, the field's values are not known. */
  private void checkUntouched(@Nullable Object update) {
    if (update instanceof SolrInputDocument document) {
      if (document.containsKey(field)) {
        throw new IllegalArgumentException(
            ("an atomic update of " + field + " cannot be tagged before it is distributed")
                + "; run the processor as a post-processor");
      }
      document.forEach((SolrInputField each) -> checkUntouched(each.getValue()));
    } else if (update instanceof Map<?, ?> operations) {
      checkUntouched(operations.values());
    } else if (update instanceof Collection<?> values) {
      values.forEach(this::checkUntouched);
    }
  }

  /** Replaces the tags that the document came with, so that indexing it again leaves none stale. */
  private void tag(SolrInputDocument document, Tagger tagger) {
    Collection<Object> values =
        Objects.requireNonNullElse(document.getFieldValues(field), List.of());
    Tagger.Found found =
        tagger.tag(values.stream().filter(Objects::nonNull).map(Object::toString).toList());
    replace(document, targetField, found.tags());
    if (occurrencesField != null) {
      replace(
          document,
          occurrencesField,
          found.occurrences().stream().map(row -> Utils.toJSONString(row, -1)).toList());
    }
    if (document.hasChildDocuments()) {
      document.getChildDocuments().forEach(child -> tag(child, tagger));
    }
    for (SolrInputField each : document) {
      if (each.getFirstValue() instanceof SolrInputDocument) {
        each.forEach(child -> tag((SolrInputDocument) child, tagger));
      }
    }
  }

  private static void replace(SolrInputDocument document, String name, List<String> values) {
    document.removeField(name);
    values.forEach(value -> document.addField(name, value));
  }
}
