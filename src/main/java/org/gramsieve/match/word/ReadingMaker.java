package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.word.ReadingSet.Place;
import org.gramsieve.match.word.TokenGraph.Path;

/** Applies the rules of matching to the paths of a query's words, and so makes their readings. */
final class ReadingMaker {
  /** The code points from which a word is sought inside terms. */
  static final int MIN_INFIX_LENGTH = 3;

  private final TypedText text;
  private final WordPaths graph;
  private final QueryWords.Rules rules;
  private final Speller speller;
  private final int wordCount;
  private final boolean unfinished;
  private final ReadingSet readings = new ReadingSet();

  /** For each word, the paths of one token that start there and may be split or joined. */
  private final List<List<Path>> loose = new ArrayList<>();

  /** The terms that were typed in a search box. */
  private final Set<BytesRef> typedTerms = new LinkedHashSet<>();

  /** For each word, whether it stands in quotes. */
  final boolean[] quoted;

  /** For each word, its own terms without edits. */
  final List<List<Spelling>> asTyped = new ArrayList<>();

  ReadingMaker(TypedText text, WordPaths graph, QueryWords.Rules rules) {
    this.text = text;
    this.graph = graph;
    this.rules = rules;
    this.speller = rules.speller();
    this.wordCount = graph.words.size();
    this.unfinished = text.searchBox ? text.unfinished : rules.prefix();
    this.quoted = new boolean[wordCount];
    for (int word = 0; word < wordCount; word++) {
      for (Demand demand : text.demands) {
        quoted[word] |= demand.stretch().holds(graph.words.get(word).stretch());
      }
      loose.add(new ArrayList<>());
      asTyped.add(new ArrayList<>());
    }
  }

  List<Reading> make() {
    List<Path> paths = withUnstemmed();
    for (Path path : paths) {
      if (text.searchBox && wordCount > 1 && !path.isSynonym()) {
        typedTerms.add(path.term());
      }
    }
    paths.forEach(this::addPath);
    for (int word = 0; word < wordCount; word++) {
      if (standsWithNext(word)) {
        addPair(word);
      }
      for (Path path : speller.splitsAndJoins() ? loose.get(word) : List.<Path>of()) {
        addSplits(path);
        addJoins(path);
      }
    }
    if (text.searchBox && unfinished && wordCount > 0) {
      addWhatTheLastWordMayBecome();
    }
    text.nearSynonyms.forEach(this::addNearSynonym);
    return readings.toList();
  }

  /**
   * Returns, once the others are made, the readings by which a letter of a name pairs with a word
   * that it begins, or else those by which a word of it pairs with its initial.
   */
  List<Reading> initials(boolean ofLetters) {
    ReadingSet initials = new ReadingSet();
    for (int word = 0; word < wordCount && text.name; word++) {
      for (Path path : loose.get(word)) {
        int[] letters = Spelling.decode(path.term());
        if (path.isOneWord()
            && letters.length > 0
            && ofLetters == (letters.length == 1)
            && Splitter.isLetter(letters[0])) {
          BytesRef letter = Spelling.encode(new int[] {letters[0]});
          initials.add(
              placeOf(path, path),
              ofLetters ? new Spelling(letter, 0, true, 0) : Spelling.exact(letter, Grades.START));
          break;
        }
      }
    }
    return initials.toList();
  }

  private List<Path> withUnstemmed() {
    BytesRef unstemmed = text.unstemmed;
    if (unstemmed == null || wordCount == 0) {
      return graph.paths;
    }
    List<Path> last = graph.narrowest.get(wordCount - 1);
    if (last.stream().anyMatch(path -> !path.isSynonym() && path.term().equals(unstemmed))) {
      return graph.paths;
    }
    List<Path> paths = new ArrayList<>(graph.paths);
    Token token = last.get(0).tokens().get(0).typedAs(unstemmed);
    paths.add(new Path(wordCount - 1, wordCount, List.of(token), List.of(0), 0, 0));
    return paths;
  }

  private void addPath(Path path) {
    int word = path.firstWord();
    if (quoted[word] && path.isSynonym() && graph.isTyped(word)) {
      return;
    }
    if (quoted[word] || (text.isShort() && path.isSynonym())) {
      addExact(placeOf(path, path), path, 0);
      return;
    }
    List<Spelling> spellings = new ArrayList<>();
    for (Token token : path.tokens()) {
      boolean prefix = goesOn(path) && spellings.size() == path.tokens().size() - 1;
      int budget = isCommon(path) ? 0 : speller.budget(token.term());
      spellings.add(spell(token.term(), budget, prefix, 0));
    }
    boolean hasNeighbour = standsWithNext(word) || (word > 0 && standsWithNext(word - 1));
    if (!hasNeighbour || !isUnspaced(path)) {
      readings.add(placeOf(path, path), spellings, path.offsets());
    }
    if (spellings.size() == 1) {
      addOneToken(path);
    }
  }

  private void addOneToken(Path path) {
    BytesRef term = path.term();
    loose.get(path.firstWord()).add(path);
    if (path.isSynonym() && graph.isTyped(path.firstWord())) {
      return;
    }
    if (path.isOneWord()) {
      asTyped.get(path.firstWord()).add(new Spelling(term, 0, goesOn(path), 0));
    }
    if (rules.infix() && Spelling.length(term) >= MIN_INFIX_LENGTH && Spelling.isText(term)) {
      readings.add(placeOf(path, path), Spelling.inside(term));
    }
  }

  private void addExact(Place place, Path path, int grade) {
    List<Spelling> spellings = new ArrayList<>();
    for (Token token : path.tokens()) {
      spellings.add(Spelling.exact(token.term(), spellings.isEmpty() ? grade : 0));
    }
    readings.add(place, spellings, path.offsets());
  }

  /** Returns a spelling of which no other word of a search box is a typo. */
  private Spelling spell(BytesRef term, int budget, boolean prefix, int baseGrade) {
    Spelling spelling = speller.spell(term, budget, prefix, baseGrade);
    if (budget == 0 || typedTerms.isEmpty()) {
      return spelling;
    }
    FormChecker checker = new FormChecker(spelling, Checkpoint.never());
    List<BytesRef> others = new ArrayList<>();
    for (BytesRef other : typedTerms) {
      if (checker.grade(other) >= Grades.ONE_EDIT) {
        others.add(other);
      }
    }
    Spelling.Limits limits = spelling.limits();
    return spelling.with(new Spelling.Limits(limits.exactStart(), others, limits.knownWords()));
  }

  /** Stop words at the edges of a path matter only in a phrase, and not at its ends. */
  private Place placeOf(Path first, Path last) {
    boolean ordered = rules.isInOrder();
    return new Place(
        first.firstWord(),
        last.endWord(),
        ordered && first.firstWord() > 0 ? first.lead() : 0,
        ordered && last.endWord() < wordCount ? last.trail() : 0);
  }

  private boolean goesOn(Path path) {
    return unfinished && path.endWord() == wordCount;
  }

  private boolean isCommon(Path path) {
    for (int word = path.firstWord(); word < path.endWord(); word++) {
      if (!rules.commonWords().contains(graph.words.get(word).stretch())) {
        return false;
      }
    }
    return true;
  }

  private void addSplits(Path path) {
    Splitter splitter =
        new Splitter(
            path.term(), text.searchBox && goesOn(path), placeOf(path, path), speller, readings);
    splitter.addHalves();
    if (text.isShort() && Spelling.isText(path.term())) {
      splitter.addManyParts();
      if (!isCommon(path) && speller.budget(path.term()) > 0) {
        splitter.addMistypedHalves();
      }
    }
  }

  /** Returns the paths that a text may join to this one. */
  private List<Path> after(Path path) {
    int next = path.endWord();
    return next < wordCount && graph.words.get(next).gap() == 0 && path.trail() == 0
        ? loose.get(next).stream().filter(other -> other.lead() == 0).toList()
        : List.of();
  }

  private void addJoins(Path first) {
    for (Path second : after(first)) {
      BytesRef joined = Spelling.concat(first.term(), second.term());
      boolean mayBeMistyped =
          text.isShort()
              && Spelling.length(joined) >= Splitter.MIN_MISTYPED_LENGTH
              && mayBeMistypedPart(first)
              && mayBeMistypedPart(second);
      addJoin(first, second, joined, mayBeMistyped ? Math.min(1, speller.budget(joined)) : 0);
    }
    if (text.isShort()) {
      addLongerJoins(first);
    }
  }

  private boolean mayBeMistypedPart(Path part) {
    return Spelling.length(part.term()) >= Splitter.MIN_MISTYPED_PART
        && !isCommon(part)
        && !speller.isExactWord(part.term());
  }

  /** Adds {@code usa} for {@code u s a}, and {@code ax200b} for {@code ax 200 b}. */
  private void addLongerJoins(Path first) {
    Path last = first;
    BytesRef joined = first.term();
    int[] before = Spelling.decode(joined);
    boolean acronym = before.length == 1 && Splitter.isLetter(before[0]);
    boolean code = before.length > 0;
    for (int parts = 2; parts <= Splitter.MAX_PARTS && (acronym || code); parts++) {
      List<Path> following = after(last);
      if (following.isEmpty() || following.get(0).term().length == 0) {
        return;
      }
      last = following.get(0);
      int[] next = Spelling.decode(last.term());
      acronym &= next.length == 1 && Splitter.isLetter(next[0]);
      code &= Splitter.isCut(before[before.length - 1], next[0]);
      joined = Spelling.concat(joined, last.term());
      before = next;
      if (parts > 2 && (acronym || code)) {
        addJoin(first, last, joined, 0);
      }
    }
  }

  private void addJoin(Path first, Path last, BytesRef joined, int budget) {
    Spelling spelling = spell(joined, budget, text.searchBox && goesOn(last), Grades.ONE_EDIT);
    if (!spelling.isExact() || !speller.isKnown(joined)) {
      readings.add(placeOf(first, last), spelling);
    }
  }

  /** Returns whether a path is one typed character of a script without spaces. */
  private static boolean isUnspaced(Path path) {
    return path.isOneWord()
        && !path.isSynonym()
        && path.tokens().size() == 1
        && Spelling.length(path.term()) == 1
        && Unicode.isUnspaced(Spelling.decode(path.term())[0]);
  }

  /** Returns whether a word and the next are such characters, and were typed side by side. */
  private boolean standsWithNext(int word) {
    return text.searchBox
        && word + 1 < wordCount
        && graph.words.get(word).stretch().end() >= graph.words.get(word + 1).stretch().start()
        && graph.words.get(word + 1).gap() == 0
        && !characters(word).isEmpty()
        && !characters(word + 1).isEmpty();
  }

  private List<Path> characters(int word) {
    return graph.narrowest.get(word).stream().filter(ReadingMaker::isUnspaced).toList();
  }

  private void addPair(int word) {
    for (Path first : characters(word)) {
      for (Path second : characters(word + 1)) {
        readings.add(
            placeOf(first, second),
            List.of(
                Spelling.exact(first.term(), 0),
                new Spelling(second.term(), 0, goesOn(second), 0)));
      }
    }
  }

  private void addWhatTheLastWordMayBecome() {
    Place place = new Place(wordCount - 1, wordCount, 0, 0);
    List<Spelling> own = asTyped.get(wordCount - 1);
    List<Spelling> composed = new ArrayList<>();
    own.forEach(typed -> composed.addAll(Hangul.continuations(typed.codePoints())));
    own.addAll(composed);
    composed.forEach(spelling -> readings.add(place, spelling));
    for (Spelling stem : text.stems) {
      readings.add(place, stem);
      if (stem.baseGrade() == Grades.START) {
        own.add(stem);
      }
    }
  }

  private void addNearSynonym(NearSynonym near) {
    int first = 0;
    while (first < wordCount && graph.words.get(first).stretch().end() <= near.stretch().start()) {
      first++;
    }
    int end = first;
    while (end < wordCount && graph.words.get(end).stretch().start() < near.stretch().end()) {
      end++;
    }
    if (first == end) {
      return;
    }
    Path typed = new Path(first, end, List.of(), List.of(), 0, 0);
    boolean finishes = goesOn(typed) && StringHelper.startsWith(near.key(), near.typed());
    int budget = isCommon(typed) ? 0 : Math.min(1, speller.budget(near.typed()));
    int grade =
        finishes
            ? Grades.START
            : new FormChecker(spell(near.typed(), budget, false, 0), Checkpoint.never())
                .grade(near.key());
    if (grade != Grades.NONE) {
      near.synonyms().forEach(synonym -> addExact(placeOf(typed, typed), synonym, grade));
    }
  }
}
