package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.word.ReadingSet.Place;

/** Adds the readings by which a text holds one typed word as several terms. Each is one edit. */
final class Splitter {
  /** The most parts of a split or joined word. */
  static final int MAX_PARTS = 16;

  /** The code points from which a joined word may have an edit, and up to which. */
  static final int MIN_MISTYPED_LENGTH = 10;

  private static final int MAX_MISTYPED_LENGTH = 64;

  /** The code points of the shortest part that can hold that edit. A shorter one would be lost. */
  static final int MIN_MISTYPED_PART = 3;

  /** Up to this many changes between letters and digits, each choice of them is a reading. */
  private static final int MAX_FREE_CUTS = 6;

  private final BytesRef word;
  private final boolean unfinished;
  private final Place place;
  private final Speller speller;
  private final ReadingSet readings;

  /** The byte at which each code point starts, and then the length. */
  private final int[] starts;

  private final int length;

  Splitter(BytesRef word, boolean unfinished, Place place, Speller speller, ReadingSet readings) {
    this.word = word;
    this.unfinished = unfinished;
    this.place = place;
    this.speller = speller;
    this.readings = readings;
    this.starts = new int[word.length + 1];
    int count = 0;
    for (int at = 1; at <= word.length; at++) {
      if (at == word.length || !Utf8.isContinuation(word.bytes[word.offset + at])) {
        starts[++count] = at;
      }
    }
    this.length = count;
  }

  /** Returns whether a code may be cut between two code points. */
  static boolean isCut(int before, int after) {
    return (isLetter(before) && Unicode.isDigit(after))
        || (Unicode.isDigit(before) && isLetter(after));
  }

  /** Returns whether a code point can be a part of an acronym or a code. */
  static boolean isLetter(int codePoint) {
    return Unicode.isLetter(codePoint) && !Unicode.isUnspaced(codePoint);
  }

  /** Adds {@code note book} for {@code notebook}. */
  void addHalves() {
    for (int cut = 1; cut < length; cut++) {
      add(List.of(part(0, cut), part(cut, length)), unfinished, Grades.ONE_EDIT);
    }
  }

  /** Adds {@code u s a} for {@code usa}, and {@code ax 200 b} for {@code ax200b}. */
  void addManyParts() {
    int[] letters = Spelling.decode(word);
    List<Integer> changes = new ArrayList<>();
    List<Integer> everywhere = new ArrayList<>();
    for (int cut = 1; cut < letters.length; cut++) {
      if (isCut(letters[cut - 1], letters[cut])) {
        changes.add(cut);
      } else if (isLetter(letters[cut - 1]) && isLetter(letters[cut])) {
        everywhere.add(cut);
      }
    }
    if (everywhere.size() == length - 1) {
      addCutAt(everywhere, /* prefix= */ false);
    } else if (changes.size() > MAX_FREE_CUTS) {
      addCutAt(changes, unfinished);
      addCutAt(changes.stream().filter(cut -> isLetter(letters[cut])).toList(), unfinished);
      addCutAt(changes.stream().filter(cut -> !isLetter(letters[cut])).toList(), unfinished);
    } else {
      for (int chosen = 0; chosen < 1 << changes.size(); chosen++) {
        List<Integer> cuts = new ArrayList<>();
        for (int left = chosen; left != 0; left &= left - 1) {
          cuts.add(changes.get(Integer.numberOfTrailingZeros(left)));
        }
        addCutAt(cuts, unfinished);
      }
    }
  }

  private void addCutAt(List<Integer> cuts, boolean prefix) {
    if (cuts.size() > 1 && cuts.size() < MAX_PARTS) {
      List<BytesRef> parts = new ArrayList<>();
      int from = 0;
      for (int cut : cuts) {
        parts.add(part(from, cut));
        from = cut;
      }
      parts.add(part(from, length));
      add(parts, prefix, Grades.ONE_EDIT);
    }
  }

  /** Adds the halves of a long word with one edit: in either half, or as a swap across the cut. */
  void addMistypedHalves() {
    if (length < MIN_MISTYPED_LENGTH || length > MAX_MISTYPED_LENGTH) {
      return;
    }
    for (int cut = 1; cut < length; cut++) {
      BytesRef left = part(0, cut);
      BytesRef right = part(cut, length);
      if (cut >= MIN_MISTYPED_PART && cut >= speller.exactStart()) {
        Spelling mistyped = speller.spell(left, 1, false, Grades.ONE_EDIT);
        readings.add(place, List.of(mistyped, new Spelling(right, 0, unfinished, 0)));
      }
      if (length - cut >= MIN_MISTYPED_PART) {
        Spelling mistyped = speller.spellFrom(cut, right, 1, unfinished, Grades.ONE_EDIT);
        readings.add(place, List.of(Spelling.exact(left, 0), mistyped));
      }
      BytesRef before = part(cut - 1, cut);
      BytesRef after = part(cut, cut + 1);
      if (cut > speller.exactStart() && !before.equals(after)) {
        add(
            List.of(
                Spelling.concat(part(0, cut - 1), after),
                Spelling.concat(before, part(cut + 1, length))),
            unfinished,
            2 * Grades.ONE_EDIT);
      }
    }
  }

  /** Adds exact parts, unless a text that has them consists of known words alone. */
  private void add(List<BytesRef> parts, boolean prefix, int grade) {
    List<BytesRef> firstParts = parts.subList(0, parts.size() - 1);
    BytesRef last = parts.get(firstParts.size());
    boolean known = true;
    for (BytesRef part : firstParts) {
      known = known && speller.isKnown(part);
    }
    if (known && !prefix && speller.isKnown(last)) {
      return;
    }
    // After known words, the edit is the last part's, whose limits then keep known words out.
    List<Spelling> spellings = new ArrayList<>();
    for (BytesRef part : firstParts) {
      spellings.add(Spelling.exact(part, spellings.isEmpty() && !known ? grade : 0));
    }
    spellings.add(speller.spell(last, 0, prefix, known ? grade : 0));
    readings.add(place, spellings);
  }

  private BytesRef part(int from, int to) {
    return new BytesRef(word.bytes, word.offset + starts[from], starts[to] - starts[from]);
  }
}
