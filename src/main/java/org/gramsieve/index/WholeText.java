package org.gramsieve.index;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.TextMatcher.Checker;
import org.gramsieve.match.text.Checkpoint;

/** Reads all the folded text of a sieve field of which only the name and signature are known. */
@Internal
public final class WholeText {
  private WholeText() {}

  /** Returns whether a field keeps its folded text in the index. */
  public static boolean isKeptBy(FieldFormat format) {
    return format.getClass() == FieldFormat.class;
  }

  /**
   * Shows a checker the text of all of a reader's documents, as if they were one.
   *
   * @param reach that of the checker's matcher
   * @return false if some document has the field with other settings, or as another kind of field
   */
  public static boolean check(
      LeafReader reader, String field, String signature, int reach, Checker checker)
      throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    if (info == null) {
      return true;
    }
    TermsEnum marked = Terms.getTerms(reader, field).iterator();
    BytesRef first = new BytesRef(new byte[] {FieldFormat.SIGNATURE_MARK});
    if (info.getDocValuesType() != DocValuesType.BINARY
        || marked.seekCeil(first) == TermsEnum.SeekStatus.END) {
      return false;
    }
    // Where the text lies depends on the field's name alone, so any settings will do to read it.
    FieldFormat names = new FieldFormat(field, 4, new StandardFolding(false, false));
    for (BytesRef term = marked.term(); term != null; term = marked.next()) {
      String found =
          new String(term.bytes, term.offset + 1, term.length - 1, StandardCharsets.UTF_8);
      if (found.equals(signature)) {
        StoredText text = new StoredText(reader, names, Checkpoint.never());
        check(marked.postings(null, PostingsEnum.NONE), text, Parts.spread(reach), checker);
      } else if (!FieldFormat.isFlag(term)) {
        return false;
      }
    }
    return true;
  }

  private static void check(PostingsEnum docs, StoredText text, int spread, Checker checker)
      throws IOException {
    for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
      for (int wanted = Parts.ALL; wanted != 0; ) {
        wanted = text.checkNext(doc, wanted, spread, checker);
      }
    }
  }
}
