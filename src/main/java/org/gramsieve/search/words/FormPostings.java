package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.gramsieve.search.forms.Form;
import org.jspecify.annotations.Nullable;

/**
 * The documents that have any of some forms. The few commonest forms have an enum each, which can
 * skip. All others, however many, are merged into {@link RarePostings}.
 */
final class FormPostings {
  /** The most forms with an enum of their own. Each costs a comparison at every document. */
  private static final int MAX_COMMON = 8;

  /** A form with fewer postings than this is read whole in the time that opening an enum takes. */
  private static final int MIN_COMMON_POSTINGS = 128;

  final FormPositions positions;

  private final PostingsEnum[] common;
  private final Form[] commonForms;
  private final int[] grades;
  private final int[] docs;
  private final @Nullable RarePostings rare;
  private final boolean hasPositions;
  private final long cost;
  private int rareDoc;

  /**
   * The common form that was last found ahead of all others, and the next document of any other.
   * One form often has nearly all documents, and until that next one it is the only one to look at.
   */
  private int leader = -1;

  private int nextOfOthers = -1;
  private int doc = -1;

  FormPostings(List<Form> forms, int flags, PostingsSource source) throws IOException {
    hasPositions = PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS);
    List<Form> commonest = new ArrayList<>();
    List<Form> others = new ArrayList<>();
    long docFreqs = 0;
    for (Form form : forms) {
      docFreqs += form.docFreq();
      boolean isCommon = forms.size() == 1 || postingsOf(form) >= MIN_COMMON_POSTINGS;
      (isCommon ? commonest : others).add(form);
    }
    commonest.sort(Comparator.comparingLong(this::postingsOf).reversed());
    if (commonest.size() > MAX_COMMON) {
      others.addAll(commonest.subList(MAX_COMMON, commonest.size()));
    }
    cost = Math.min(docFreqs, source.maxDoc());
    common = new PostingsEnum[Math.min(commonest.size(), MAX_COMMON)];
    commonForms = commonest.subList(0, common.length).toArray(Form[]::new);
    grades = new int[common.length];
    positions = new FormPositions(common, grades);
    docs = new int[common.length];
    Arrays.fill(docs, -1);
    for (int i = 0; i < common.length; i++) {
      grades[i] = commonest.get(i).grade();
      common[i] = commonest.get(i).postings(source.seeker(), null, flags);
    }
    rare = others.isEmpty() ? null : new RarePostings(others, flags, source);
    rareDoc = rare == null ? NO_MORE_DOCS : -1;
  }

  private long postingsOf(Form form) {
    return hasPositions ? form.totalTermFreq() : form.docFreq();
  }

  /** Returns an upper bound on its documents. */
  long cost() {
    return cost;
  }

  /** Goes to the first document at or after the target, which may be where it stands. */
  int advance(int target) throws IOException {
    if (doc >= target) {
      return doc;
    }
    if (target <= nextOfOthers && leader >= 0) {
      int at = advanceCommon(leader, target);
      if (at < nextOfOthers) {
        doc = at;
        return at;
      }
    }
    return advanceAll(target);
  }

  private int advanceCommon(int form, int target) throws IOException {
    int at = docs[form];
    if (at < target) {
      at = at + 1 == target ? common[form].nextDoc() : common[form].advance(target);
      docs[form] = at;
    }
    return at;
  }

  private int advanceAll(int target) throws IOException {
    if (rareDoc < target && rare != null) {
      rareDoc = rare.advance(target);
    }
    doc = rareDoc;
    leader = -1;
    nextOfOthers = doc;
    for (int i = 0; i < common.length; i++) {
      int at = advanceCommon(i, target);
      nextOfOthers = leader < 0 || at < doc ? doc : Math.min(nextOfOthers, at);
      if (at < doc) {
        doc = at;
        leader = i;
      }
    }
    return doc;
  }

  /** Returns whether the current document has the leader and no other form. */
  private boolean isLeaderAlone() {
    return doc < nextOfOthers;
  }

  /** Returns the only form of the current document if that is a common one, and else null. */
  @Nullable Form soleForm() {
    return isLeaderAlone() ? commonForms[leader] : null;
  }

  /** Returns how often the current document has its {@link #soleForm}. */
  int soleFrequency() throws IOException {
    return common[leader].freq();
  }

  /**
   * Reads documents and their frequencies into arrays, from this one on, while they have its {@link
   * #soleForm} alone and come before a limit. Then it stands on the next document, as it does if
   * the arrays are full.
   *
   * @return the new size of the arrays
   */
  int readSoleRun(int limit, int[] runDocs, float[] frequencies, int size) throws IOException {
    PostingsEnum postings = common[leader];
    int end = Math.min(limit, nextOfOthers);
    int at = doc;
    for (; at < end && size < frequencies.length; at = postings.nextDoc()) {
      runDocs[size] = at;
      frequencies[size++] = postings.freq();
    }
    docs[leader] = at;
    doc = at < nextOfOthers ? at : advanceAll(nextOfOthers);
    return size;
  }

  /** Returns the next document with a form other than the {@link #soleForm}. */
  int nextOfOthers() {
    return nextOfOthers;
  }

  /** Adds the forms of the current document to a tally. */
  void tally(Closeness closeness, Tally tally) throws IOException {
    for (int i = 0; i < common.length; i++) {
      if (docs[i] == doc) {
        int worth = closeness.of(grades[i]);
        tally.add(worth, (long) worth * common[i].freq());
      }
    }
    if (rareDoc == doc && rare != null) {
      for (int entry = rare.entries() - 1; entry >= 0; entry--) {
        int worth = closeness.of(rare.grade(entry));
        tally.add(worth, (long) worth * rare.value(entry));
      }
    }
  }

  /** Returns how often the current document has any of the forms. It needs positions. */
  long frequency() throws IOException {
    if (isLeaderAlone()) {
      return soleFrequency();
    }
    long sum = rareDoc == doc && rare != null ? rare.entries() : 0;
    for (int i = 0; i < common.length; i++) {
      sum += docs[i] == doc ? common[i].freq() : 0;
    }
    return sum;
  }

  /**
   * Sets {@link #positions} to those of the current document, and returns how many there are. It
   * may be called once a document. On a field without positions, each form stands at 0.
   */
  long openPositions() throws IOException {
    positions.clear();
    if (isLeaderAlone() && hasPositions) {
      int frequency = soleFrequency();
      positions.addForm(leader, frequency);
      return frequency;
    }
    long count = 0;
    for (int i = 0; i < common.length; i++) {
      if (docs[i] == doc && hasPositions) {
        int frequency = common[i].freq();
        positions.addForm(i, frequency);
        count += frequency;
      } else if (docs[i] == doc) {
        positions.addPosition(0, grades[i]);
      }
    }
    if (rareDoc == doc && rare != null) {
      int entries = rare.entries();
      for (int entry = 0; entry < entries; entry++) {
        positions.addPosition(hasPositions ? rare.value(entry) : 0, rare.grade(entry));
      }
      count += entries;
    }
    return count;
  }
}
