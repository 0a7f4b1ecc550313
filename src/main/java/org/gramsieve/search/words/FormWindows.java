package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.gramsieve.search.forms.Form;
import org.jspecify.annotations.Nullable;

/** Reads the postings of any number of forms with one enum, a window of documents at a time. */
final class FormWindows {
  /** Takes what one form has in a window. */
  interface Reader {
    /** Reads from the postings' current document on, and returns the first at or after the end. */
    int read(Form form, PostingsEnum postings, int end) throws IOException;
  }

  private final List<Form> forms;
  private final int flags;
  private final PostingsSource source;

  /** For each form, a document before which it has nothing more. */
  private final int[] resumeAt;

  private @Nullable PostingsEnum reuse;
  private int nextStart;

  FormWindows(List<Form> forms, int flags, PostingsSource source) {
    this.forms = forms;
    this.flags = flags;
    this.source = source;
    this.resumeAt = new int[forms.size()];
  }

  /** Returns a document before which no form has anything unread. */
  int nextStart() {
    return nextStart;
  }

  /** Hands over each form that may have documents in {@code [start, end)}. */
  void read(int start, int end, Reader reader) throws IOException {
    nextStart = NO_MORE_DOCS;
    for (int i = 0; i < resumeAt.length; i++) {
      if (resumeAt[i] < end) {
        resumeAt[i] = reader.read(forms.get(i), open(forms.get(i), start), end);
      }
      nextStart = Math.min(nextStart, resumeAt[i]);
    }
  }

  /** Makes all from the last window's start on unread again. */
  void rewind(int start) {
    Arrays.fill(resumeAt, start);
    nextStart = start;
  }

  private PostingsEnum open(Form form, int start) throws IOException {
    source.checkpoint().spend(200);
    PostingsEnum postings = form.postings(source.seeker(), reuse, flags);
    reuse = postings;
    if (start == 0) {
      postings.nextDoc();
    } else {
      postings.advance(start);
    }
    return postings;
  }
}
