package org.gramsieve.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gramsieve.match.word.Proximity;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.match.word.Reading;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.search.RequiredWords;
import org.gramsieve.search.words.FieldWords;
import org.gramsieve.search.words.NeededWords;

/** Works out what a word query needs: enough of its words, each by any of its readings. */
final class WordNeeds {
  private WordNeeds() {}

  static Need of(RequiredWords query) {
    List<FieldWords> fields = query.fields();
    Proximity proximity = query.options().proximity();
    if (proximity != null) {
      return Need.anyOf(fields.stream().map(field -> phrase(field, proximity)).toList());
    }
    // A name may match by initials alone, and fields that see different words count differently.
    if (query.options().resembles()
        || fields.stream().map(WordNeeds::shape).distinct().count() > 1) {
      return Need.anyOf(
          fields.stream().map(field -> anyOf(field, field.words().readingsAndInitials())).toList());
    }
    Map<Integer, List<Need>> byWord = new HashMap<>();
    for (FieldWords field : fields) {
      for (QueryWords.Word word : field.words().words()) {
        byWord
            .computeIfAbsent(word.distinct(), unused -> new ArrayList<>())
            .add(anyOf(field, word.readings()));
      }
    }
    NeededWords needed = NeededWords.of(fields.get(0).words(), query.options());
    return Need.atLeast(
        needed.count(),
        needed.words().stream()
            .map(word -> Need.anyOf(byWord.getOrDefault(word, List.of())))
            .toList());
  }

  /** Returns a value that is equal for fields which see the same words. */
  private static List<?> shape(FieldWords field) {
    return field.words().words().stream()
        .map(word -> List.of(word.stretch(), word.distinct(), word.optional()))
        .toList();
  }

  private static Need phrase(FieldWords field, Proximity proximity) {
    List<QueryWords.Word> words = field.words().words();
    List<Need> needs = words.stream().map(word -> anyOf(field, word.readings())).toList();
    if (words.size() < 2) {
      return Need.anyOf(needs);
    }
    long reach = proximity.reach(field.words());
    List<Integer> maxSteps =
        IntStream.range(1, words.size())
            .mapToLong(
                i ->
                    proximity.ordered()
                        ? proximity.slop() + maxStep(words.get(i - 1), words.get(i))
                        : reach)
            .mapToObj(step -> (int) Math.min(step, Integer.MAX_VALUE))
            .toList();
    return new Need.Together(needs, maxSteps, proximity.ordered());
  }

  /** Returns the most positions from a word's last term to the next one's first, with no slop. */
  private static long maxStep(QueryWords.Word word, QueryWords.Word next) {
    long toEnd = 0;
    for (Reading reading : word.readings()) {
      List<Reading.Slot> slots = reading.slots();
      toEnd = Math.max(toEnd, reading.length() - slots.get(slots.size() - 1).offset());
    }
    long fromStart = 0;
    for (Reading reading : next.readings()) {
      fromStart = Math.max(fromStart, reading.slots().get(0).offset());
    }
    return toEnd + next.gap() + fromStart;
  }

  private static Need anyOf(FieldWords field, List<Reading> readings) {
    String name = field.field().name();
    List<Need> ways = new ArrayList<>();
    for (Reading reading : readings) {
      List<Need> slots = new ArrayList<>();
      for (Reading.Slot slot : reading.slots()) {
        slots.add(Need.anyOf(slot.spellings().stream().map(one -> clue(name, one)).toList()));
      }
      ways.add(slots.size() == 1 ? slots.get(0) : sequence(reading, slots));
    }
    return Need.anyOf(ways);
  }

  private static Need sequence(Reading reading, List<Need> slots) {
    List<Integer> steps = new ArrayList<>();
    for (int i = 1; i < slots.size(); i++) {
      steps.add(reading.slots().get(i).offset() - reading.slots().get(i - 1).offset());
    }
    return new Need.Together(slots, steps, /* ordered= */ true);
  }

  private static Need clue(String field, Spelling spelling) {
    if (!spelling.prefix()) {
      Need.Kind kind = spelling.inside() ? Need.Kind.IN_TERM : Need.Kind.TERM;
      return Need.Clue.ofWord(kind, field, spelling.term(), spelling.budget());
    }
    int[] word = spelling.codePoints();
    int known =
        Spelling.isText(spelling.term()) ? word.length - (spelling.lastUpTo() == 0 ? 0 : 1) : 0;
    return Need.Clue.ofWord(
        Need.Kind.IN_TERM,
        field,
        Need.Clue.startOfTerm(Arrays.copyOf(word, known)),
        Math.min(known, spelling.budget()));
  }
}
