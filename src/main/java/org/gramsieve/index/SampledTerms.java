package org.gramsieve.index;

import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.SentinelIntSet;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.SampledGrams;

/** The terms of one document of a lean field, which is all one part. */
final class SampledTerms implements DocumentTerms {
  private static final int MAX_FIRST_CAPACITY = 4096;

  private int[] numbers;
  private int size;

  SampledTerms(SampledGrams grams, List<FoldedText> values, int bytes) {
    numbers = new int[Math.min(1 + bytes / 2, MAX_FIRST_CAPACITY)];
    SentinelIntSet seen = new SentinelIntSet(2 * numbers.length, -1);
    for (FoldedText value : values) {
      grams.sample(value, number -> add(number, seen));
    }
  }

  private void add(int number, SentinelIntSet seen) {
    seen.put(number);
    if (seen.size() > size) {
      numbers = ArrayUtil.grow(numbers, size + 1);
      numbers[size++] = number;
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void term(int id, BytesRef into) {
    SampledGrams.writeTerm(numbers[id], into);
  }

  @Override
  public int mask(int id) {
    return 1;
  }
}
