package org.gramsieve.solr;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.IOSupplier;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.schema.CopyField;
import org.apache.solr.schema.DenseVectorField;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.update.AddUpdateCommand;
import org.jspecify.annotations.Nullable;

/**
 * Hands all values of a sieve field to the library at once.
 *
 * <p>Solr gives a field type one value at a time and does not say of which document. So the values
 * are first read from the input, with its copies and defaults. When Solr builds the document, it
 * gets the Lucene fields for all of them in return for the first, and any value that was not
 * foreseen is an error. The input gets no field that Solr would not give it, since the update log
 * and the replicas get it too.
 */
final class ValuePacker {
  private static final ThreadLocal<ValuePacker> CURRENT = new ThreadLocal<>();

  /** A value that Solr will bring, and the values to index when it does. */
  private record Turn(String value, List<String> pack) {}

  private final Map<String, Queue<Turn>> turns = new HashMap<>();

  private ValuePacker() {}

  /** Runs an action that builds the command's document and its children, once, on this thread. */
  static <T> T whileBuilding(AddUpdateCommand command, IOSupplier<T> action) throws IOException {
    ValuePacker packer = new ValuePacker();
    packer.readBlock(command.getSolrInputDocument(), true, command);
    CURRENT.set(packer);
    try {
      T result = action.get();
      packer.turns.forEach((field, left) -> check(left.isEmpty(), field));
      return result;
    } finally {
      CURRENT.remove();
    }
  }

  /** Returns what to index for the next value of a sieve field. */
  static List<IndexableField> fieldsFor(SchemaField field, String value) {
    ValuePacker packer = CURRENT.get();
    if (packer == null) {
      return List.of(new Unpacked(field.getName(), value));
    }
    List<String> pack = packer.next(field.getName(), value);
    return pack.isEmpty()
        ? List.of()
        : ((SieveFieldType) field.getType()).field(field.getName()).fields(pack);
  }

  /** Follows Solr's order: unnamed descendants, named ones, and then the document itself. */
  private void readBlock(SolrInputDocument document, boolean withNamed, AddUpdateCommand command) {
    if (document.hasChildDocuments()) {
      document.getChildDocuments().forEach(child -> readBlock(child, false, command));
    }
    for (SolrInputField field : document) {
      if (withNamed && field.getFirstValue() instanceof SolrInputDocument) {
        field.forEach(child -> readBlock((SolrInputDocument) child, true, command));
      }
    }
    IndexSchema schema = command.getReq().getSchema();
    // Solr sets these two just before it builds, and a copyField may bring them to a sieve field.
    if (schema.isUsableForChildDocs()) {
      document.setField(IndexSchema.ROOT_FIELD_NAME, command.getIndexedIdStr());
      SolrInputField version = command.getSolrInputDocument().get(CommonParams.VERSION_FIELD);
      if (version != null) {
        document.put(CommonParams.VERSION_FIELD, version);
      }
    }
    read(document, schema);
  }

  private void read(SolrInputDocument document, IndexSchema schema) {
    Map<String, List<String>> packs = new HashMap<>();
    for (SolrInputField input : document) {
      SchemaField field = schema.getFieldOrNull(input.getName());
      if (input.getFirstValue() instanceof SolrInputDocument
          || (field != null && field.getType() instanceof DenseVectorField)) {
        continue;
      }
      List<CopyField> copies = schema.getCopyFieldsList(input.getName());
      for (Object value : input) {
        expect(field, value, packs);
        for (CopyField copy : copies) {
          Object copied =
              value instanceof CharSequence ? copy.getLimitedValue(value.toString()) : value;
          expect(copy.getDestination(), copied, packs);
        }
      }
    }
    for (SchemaField field : schema.getFieldsWithDefaultValue()) {
      if (!packs.containsKey(field.getName())) {
        expect(field, field.getDefaultValue(), packs);
      }
    }
  }

  private void expect(
      @Nullable SchemaField field, @Nullable Object value, Map<String, List<String>> packs) {
    // Solr indexes a Lucene field as it is.
    if (field != null
        && field.getType() instanceof SieveFieldType
        && value != null
        && !(value instanceof IndexableField)) {
      List<String> pack = packs.computeIfAbsent(field.getName(), name -> new ArrayList<>());
      Turn turn = new Turn(value.toString(), pack.isEmpty() ? pack : List.of());
      turnsOf(field.getName()).add(turn);
      pack.add(turn.value);
    }
  }

  private Queue<Turn> turnsOf(String field) {
    return turns.computeIfAbsent(field, name -> new ArrayDeque<>());
  }

  private List<String> next(String field, String value) {
    Queue<Turn> queue = turnsOf(field);
    check(!queue.isEmpty() && queue.element().value.equals(value), field);
    return queue.remove().pack;
  }

  private static void check(boolean foreseen, String field) {
    if (!foreseen) {
      throw new IllegalStateException(
          "Solr built the field " + field + " in an unexpected way; is this version supported?");
    }
  }

  /** One value by itself. Real-time get builds these and drops them; the index writer must not. */
  private static final class Unpacked extends Field {
    Unpacked(String name, String value) {
      super(name, value, TextField.TYPE_NOT_STORED);
    }

    @Override
    public TokenStream tokenStream(Analyzer analyzer, TokenStream reuse) {
      throw new IllegalArgumentException(
          "the sieve field "
              + name
              + " needs <updateHandler class=\""
              + SieveUpdateHandler.class.getName()
              + "\"> in solrconfig.xml");
    }
  }
}
