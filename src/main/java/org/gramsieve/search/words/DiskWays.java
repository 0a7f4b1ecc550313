package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.gramsieve.match.word.Places;
import org.gramsieve.match.word.Reading;
import org.gramsieve.search.forms.Form;
import org.gramsieve.search.forms.SegmentForms;
import org.jspecify.annotations.Nullable;

/** Ways that read the postings on disk, as {@code match} does. Each opens them when first used. */
record DiskWays(SegmentForms forms, PostingsSource source, Levels levels) implements Ways {
  @Override
  public List<Way> of(Reading reading) {
    if (reading.slots().size() > 1) {
      boolean possible = forms.allows(reading) && (source.hasPositions() || !reading.isSplit());
      return possible ? List.of(new Sequence(reading)) : List.of();
    }
    List<Way> ways = new ArrayList<>();
    byLevel(reading).forEach((level, some) -> ways.add(new OneSlot(level, some)));
    return ways;
  }

  @Override
  public int docFreq(BytesRef term) throws IOException {
    source.checkpoint().spend(500);
    return source.seeker().seekExact(term) ? source.seeker().docFreq() : 0;
  }

  /** Returns the forms of a reading of one slot. */
  Map<Integer, List<Form>> byLevel(Reading reading) {
    Levels.Leveller leveller = levels.levellerOf(reading, source.checkpoint());
    Map<Integer, List<Form>> byLevel = new TreeMap<>();
    for (Form form : forms.of(reading.slots().get(0).spellings())) {
      int level =
          leveller == null
              ? levels.of(form.grade(), reading)
              : leveller.levelOf(form.term(), form.grade());
      byLevel.computeIfAbsent(level, absent -> new ArrayList<>()).add(form);
    }
    return byLevel;
  }

  private final class OneSlot extends Way {
    private final List<Form> some;
    private @Nullable FormPostings postings;

    OneSlot(int level, List<Form> some) {
      super(level, Form.docFreq(some), 1);
      this.some = some;
    }

    private FormPostings postings() throws IOException {
      if (postings == null) {
        int flags = source.hasPositions() ? PostingsEnum.POSITIONS : PostingsEnum.NONE;
        postings = new FormPostings(some, flags, source);
      }
      return postings;
    }

    @Override
    int advance(int target, int minProminence, @Nullable FixedBitSet screen) throws IOException {
      return postings().advance(target);
    }

    @Override
    void addPlaces(int document, Places found) throws IOException {
      if (postings().advance(document) == document) {
        source.checkpoint().spend(50 + 4 * postings().openPositions());
        FormPositions positions = postings().positions;
        for (long at = positions.advance(0); at != FormPositions.END; ) {
          found.add((int) at, level);
          at = positions.advance(at + 1);
        }
      }
    }
  }

  private final class Sequence extends Way {
    private final Reading reading;
    private @Nullable ReadingPostings postings;

    Sequence(Reading reading) {
      super(
          levels.of(forms.minGrade(reading), reading),
          Form.docFreq(forms.ofRarestSlot(reading)),
          reading.length());
      this.reading = reading;
    }

    private ReadingPostings postings() throws IOException {
      if (postings == null) {
        postings = new ReadingPostings(reading, forms, source);
      }
      return postings;
    }

    @Override
    int advance(int target, int minProminence, @Nullable FixedBitSet screen) throws IOException {
      return postings().advance(target);
    }

    @Override
    void addPlaces(int document, Places found) throws IOException {
      if (postings().advance(document) == document) {
        Places starts = postings().starts(null, 0);
        for (int start = 0; start < starts.size(); start++) {
          found.add(starts.position(start), levels.of(starts.grade(start), reading));
        }
      }
    }
  }
}
