package org.gramsieve;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;

/** The text in the stored field of this name. */
record StoredFieldSource(String name) implements TextSource {
  @Override
  public Segment open(LeafReader segment) throws IOException {
    StoredFields stored = OrderedStoredFields.of(segment);
    return doc -> {
      Collector collector = new Collector(name);
      stored.document(doc, collector);
      return collector.values;
    };
  }

  private static final class Collector extends StoredFieldVisitor {
    private final String name;
    private final List<String> values = new ArrayList<>(1);

    Collector(String name) {
      this.name = name;
    }

    @Override
    public Status needsField(FieldInfo field) {
      return field.name.equals(name) ? Status.YES : Status.NO;
    }

    @Override
    public void stringField(FieldInfo field, String value) {
      values.add(value);
    }

    @Override
    public void binaryField(FieldInfo field, byte[] value) {
      values.add(new String(value, StandardCharsets.UTF_8));
    }
  }
}
