package org.gramsieve.search.portable;

import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.StoredFieldDataInput;
import org.apache.lucene.index.StoredFieldVisitor;
import org.gramsieve.match.Internal;

/** A visitor around another. It hands on bytes that come as a stream, as Lucene 10 offers them. */
@Internal
public abstract class PortableVisitor extends StoredFieldVisitor {
  protected final StoredFieldVisitor visitor;

  protected PortableVisitor(StoredFieldVisitor visitor) {
    this.visitor = visitor;
  }

  /** Notes the length of a stream that is handed on. */
  protected abstract void streamed(int bytes);

  @Override
  public final void binaryField(FieldInfo field, StoredFieldDataInput value) throws IOException {
    streamed(value.length());
    visitor.binaryField(field, value);
  }
}
