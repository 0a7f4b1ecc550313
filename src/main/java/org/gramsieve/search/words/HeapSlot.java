package org.gramsieve.search.words;

import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.packed.PackedInts;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.Places;
import org.gramsieve.search.dictionary.HeapPostings;
import org.gramsieve.search.forms.FormRanges;
import org.jspecify.annotations.Nullable;

/** The forms of one slot of a reading, with their {@link HeapPostings}. It is immutable. */
final class HeapSlot {
  /** The terms are divided into this many stretches, with a bit for each that has a form. */
  private static final int STRETCHES = 1 << 12;

  /** How many positions after the reading's start it stands. */
  final int offset;

  /** The sum of its forms' document frequencies. */
  final long docFreq;

  private final HeapPostings postings;
  private final FormRanges forms;
  private final long[] stretches;
  private final int stretchShift;

  HeapSlot(HeapPostings postings, FormRanges forms, int offset) {
    this.postings = postings;
    this.forms = forms;
    this.offset = offset;
    stretchShift = PackedInts.bitsRequired(postings.terms().size() / STRETCHES);
    FixedBitSet bits = new FixedBitSet(STRETCHES);
    long sum = 0;
    for (int run = 0; run < forms.size(); run++) {
      sum += postings.docFreq(forms.from(run), forms.to(run));
      bits.set(forms.from(run) >> stretchShift, ((forms.to(run) - 1) >> stretchShift) + 1);
    }
    docFreq = sum;
    stretches = bits.getBits();
  }

  /** Returns whether it has one form, whose postings are in order by themselves. */
  boolean isOneTerm() {
    return forms.size() == 1 && forms.to(0) == forms.from(0) + 1;
  }

  /** Adds its postings in a window, as {@link HeapPostings#addPostings} does. */
  void addPostings(
      int start, int end, int minProminence, @Nullable FixedBitSet screen, IntsRefBuilder found) {
    for (int run = 0; run < forms.size(); run++) {
      postings.addPostings(
          forms.from(run), forms.to(run), start, end, minProminence, screen, found);
    }
  }

  void addDocuments(FixedBitSet documents) {
    for (int run = 0; run < forms.size(); run++) {
      postings.addDocuments(forms.from(run), forms.to(run), documents);
    }
  }

  private int gradeOf(int ordinal) {
    int stretch = ordinal >> stretchShift;
    return (stretches[stretch >> 6] & (1L << stretch)) == 0 ? Grades.NONE : forms.gradeOf(ordinal);
  }

  boolean isIn(int doc) {
    int end = postings.firstToken(doc + 1);
    for (int token = postings.firstToken(doc); token < end; token++) {
      if (gradeOf(postings.ordinal(token)) != Grades.NONE) {
        return true;
      }
    }
    return false;
  }

  /** Reads where the reading would start in a document, for each of its forms there. */
  void readStarts(int doc, Places starts) {
    starts.clear();
    int end = postings.firstToken(doc + 1);
    for (int token = postings.firstToken(doc); token < end; token++) {
      int grade = gradeOf(postings.ordinal(token));
      if (grade != Grades.NONE) {
        starts.add(postings.position(token) - offset, grade);
      }
    }
    starts.sort();
  }
}
