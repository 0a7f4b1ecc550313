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
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.DocumentBuilder;

/**
 * Hands all values of a sieve field to the library at once.
 *
 * <p>Solr gives a field type one value at a time and does not say of which document. So each
 * document is built twice: a rehearsal learns the values, whether from the input, {@code copyField}
 * or a default, and the real build gets the Lucene fields for all of them in return for the first.
 * The input gets no field that Solr would not give it, since the update log and the replicas get it
 * too.
 */
final class ValuePacker {
  private static final ThreadLocal<ValuePacker> CURRENT = new ThreadLocal<>();

  /** A value that the real build will bring, and the values to index when it does. */
  private record Turn(String value, List<String> pack) {}

  private final Map<String, Queue<Turn>> turns = new HashMap<>();
  private boolean rehearsing = true;

  private ValuePacker() {}

  /** Runs an action that builds the command's document and its children, once, on this thread. */
  static <T> T whileBuilding(AddUpdateCommand command, IOSupplier<T> action) throws IOException {
    ValuePacker packer = new ValuePacker();
    CURRENT.set(packer);
    try {
      packer.rehearse(command);
      packer.rehearsing = false;
      return action.get();
    } finally {
      CURRENT.remove();
    }
  }

  /** Returns what to index for the next value of a sieve field. */
  static List<IndexableField> fieldsFor(SchemaField field, String value) {
    ValuePacker packer = CURRENT.get();
    if (packer == null || packer.rehearsing) {
      return List.of(new Unpacked(field.getName(), value));
    }
    List<String> pack = packer.next(field.getName(), value);
    return pack.isEmpty()
        ? List.of()
        : ((SieveFieldType) field.getType()).field(field.getName()).fields(pack);
  }

  /** Follows Solr's order: unnamed descendants, named ones, and then the root. */
  private void rehearse(AddUpdateCommand command) {
    SolrInputDocument root = command.getSolrInputDocument();
    IndexSchema schema = command.getReq().getSchema();
    if (!schema.isUsableForChildDocs()) {
      rehearse(root, schema);
      return;
    }
    List<SolrInputDocument> block = new ArrayList<>();
    addUnnamedDescendants(root, block);
    addNamedDescendants(root, block);
    block.add(root);
    SolrInputField version = root.get(CommonParams.VERSION_FIELD);
    for (SolrInputDocument document : block) {
      // Solr sets these two just before it builds, and a copyField may bring them to a sieve field.
      document.setField(IndexSchema.ROOT_FIELD_NAME, command.getIndexedIdStr());
      if (version != null) {
        document.put(CommonParams.VERSION_FIELD, version);
      }
      rehearse(document, schema);
    }
  }

  private static void addUnnamedDescendants(
      SolrInputDocument parent, List<SolrInputDocument> block) {
    if (parent.hasChildDocuments()) {
      for (SolrInputDocument child : parent.getChildDocuments()) {
        addUnnamedDescendants(child, block);
        block.add(child);
      }
    }
  }

  private static void addNamedDescendants(SolrInputDocument parent, List<SolrInputDocument> block) {
    for (SolrInputField field : parent) {
      if (field.getFirstValue() instanceof SolrInputDocument) {
        for (Object child : field.getValues()) {
          addNamedDescendants((SolrInputDocument) child, block);
          block.add((SolrInputDocument) child);
        }
      }
    }
  }

  private void rehearse(SolrInputDocument document, IndexSchema schema) {
    Map<String, List<String>> packs = new HashMap<>();
    for (IndexableField field : DocumentBuilder.toDocument(document, schema)) {
      if (field instanceof Unpacked) {
        List<String> pack = packs.computeIfAbsent(field.name(), name -> new ArrayList<>());
        turnsOf(field.name()).add(new Turn(field.stringValue(), pack.isEmpty() ? pack : List.of()));
        pack.add(field.stringValue());
      }
    }
  }

  private Queue<Turn> turnsOf(String field) {
    return turns.computeIfAbsent(field, name -> new ArrayDeque<>());
  }

  private List<String> next(String field, String value) {
    Turn turn = turnsOf(field).poll();
    if (turn == null || !turn.value.equals(value)) {
      throw new IllegalStateException(
          "Solr built the field " + field + " in an unexpected order; is this version supported?");
    }
    return turn.pack;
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
