package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.WordField;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Criterion;
import org.gramsieve.cli.hits.Patterns;
import org.gramsieve.cli.hits.Words;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Keyword;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.WordQuery;
import org.jspecify.annotations.Nullable;

/** Makes the queries that the {@link QueryOptions} of a command ask for. */
final class CriterionBuilder {
  private final QueryOptions what;
  private final List<String> patterns;
  private final ListOptions lists;
  private final FieldSettings settings;
  private final SieveField field;
  private final WholeFiles files;
  private final Terminal terminal;
  private final Map<String, Object> options;

  /** Takes the options after {@link QueryOptions#takePattern}. */
  CriterionBuilder(QueryOptions what, FieldSettings settings, WholeFiles files, Terminal terminal)
      throws IOException {
    this.what = what;
    this.patterns = what.patterns;
    this.lists = what.lists;
    this.settings = settings;
    this.field = settings.field();
    this.files = files;
    this.terminal = terminal;
    this.options = what.options(files);
  }

  Criterion build() throws IOException {
    if (what.near.isAsked()) {
      checkNear();
    }
    if (what.words.isAsked()) {
      return words();
    }
    boolean hasEdits = what.k != null || what.typos.minLengths != null;
    if (what.exactDigits && !hasEdits && what.isPlain() && what.passageFile == null) {
      throw new Failure("--exact-digits keeps edits away from digits, so it needs -k");
    }
    return what.near.isAsked() ? all() : any();
  }

  private Patterns any() throws IOException {
    List<SieveQuery> queries = new ArrayList<>();
    int minimum = 1;
    if (!what.isPlain()) {
      patterns.addAll(lists.patterns(files));
      minimum = minimumOfPatterns();
    } else if (!lists.files.isEmpty() || patternsAreKeywords()) {
      queries.add(keywords(lists.files, patternsAreKeywords() ? patterns : List.of(), options));
      if (patternsAreKeywords() || patterns.isEmpty()) {
        return new Patterns(queries, minimum);
      }
    }
    if (patterns.isEmpty()) {
      queries.add(single(options, what.isPlain() ? null : ""));
    }
    for (String pattern : new LinkedHashSet<>(patterns)) {
      noteHabits(pattern);
      queries.add(single(options, pattern));
    }
    return new Patterns(queries, minimum);
  }

  private void checkNear() {
    NearOptions near = what.near;
    near.refuse(what.words.isAsked(), what.words.flag(), "for words, use --match --near N");
    near.refuse(what.passageFile != null, "--passage", "leave one out");
    near.refuse(what.wholeValue, "-x", "a match of a whole value leaves no room for another");
    near.refuse(
        !what.isPlain() && !lists.files.isEmpty(),
        "a list of expressions",
        "give each part as one expression, by -e");
  }

  /** Each pattern and each list is a part. A pattern that is given twice must stand twice. */
  private Patterns all() throws IOException {
    Map<String, Object> ofPatterns = new HashMap<>(options);
    if (!lists.files.isEmpty()) {
      ofPatterns.keySet().removeAll(List.of("overlap", "minimum_matches"));
    }
    List<SieveQuery> parts = new ArrayList<>();
    for (String name : lists.files) {
      parts.add(keywords(List.of(name), List.of(), options));
    }
    for (int i = 0; i < what.listsBefore.size(); i++) {
      String pattern = patterns.get(i);
      noteHabits(pattern);
      parts.add(
          what.listsBefore.get(i) + i,
          lists.needsList()
              ? keywords(List.of(), List.of(pattern), ofPatterns)
              : single(ofPatterns, pattern));
    }
    return new Patterns(List.of(what.near.join(parts, field)), 1);
  }

  private SieveQuery single(Map<String, Object> given, @Nullable String pattern) {
    if (what.typos.minLengths != null && what.k != null) {
      throw new Failure("-k and --min-lengths both say how many edits PATTERN gets; leave one out");
    }
    return what.request(given, pattern).query(field);
  }

  /** Whether plain patterns join the list, and are not each sought by itself. */
  private boolean patternsAreKeywords() {
    boolean several = patterns.size() > 1 || !lists.files.isEmpty();
    return !patterns.isEmpty() && (lists.needsList() || (several && lists.comparesKeywords()));
  }

  /** Returns the edits that -k allows. A request has one option for that and for the lengths. */
  private static int cap(String given) {
    Map<String, Object> alone = Map.of("match", "", "max_edits", given);
    return SieveRequest.of(alone, QueryOptions.FLAGS)
        .query(List.of(WordField.of("any")))
        .maxEdits();
  }

  /** Several expressions are no keyword list, so their minimum is taken out of the request. */
  private int minimumOfPatterns() {
    int count = new LinkedHashSet<>(patterns).size();
    Integer minimum = lists.minimum;
    if (minimum == null || count < 2) {
      return 1;
    } else if (minimum < 1 || minimum > count) {
      throw new Failure(
          "--min-keywords must be from 1 to the number of patterns, "
              + count
              + ", but is "
              + minimum);
    }
    options.remove("minimum_matches");
    return minimum;
  }

  private Words words() {
    if (!lists.files.isEmpty()) {
      throw new Failure("give one of -f and " + what.words.flag() + ", not both");
    } else if (patterns.size() > 1) {
      throw new Failure(what.words.flag() + " takes one PATTERN; put all its words into that one");
    }
    String text = String.join("", patterns);
    WordQuery query = what.request(options, text).query(List.of(settings.words()));
    if (what.typos.minLengths != null && what.k != null) {
      query = query.maxEdits(cap(what.k));
    }
    if (!query.hasWords()) {
      terminal.note(
          "PATTERN has no words, so nothing matches; without "
              + what.words.flag()
              + " any text is found");
    } else if (what.words.match) {
      PatternNotes.onWords(text, terminal);
    }
    return new Words(query, settings.analyzer());
  }

  private void noteHabits(String pattern) {
    if (what.perlRegexp) {
      PatternNotes.onPerlSyntax(pattern, terminal);
    } else if (what.regexp) {
      PatternNotes.onLuceneSyntax(pattern, terminal);
    } else if (!what.fixedStrings && !what.wildcard && !what.substituted) {
      PatternNotes.onPlainText(pattern, terminal);
    }
  }

  /** Compiles the list at once, so that a lack of memory is not blamed on the first document. */
  private SieveQuery keywords(List<String> listNames, List<String> more, Map<String, Object> others)
      throws IOException {
    try {
      KeywordsQuery query = listQuery(listNames, more, others);
      if (what.typos.minLengths != null && what.k != null) {
        query = query.maxEdits(cap(what.k));
      }
      query.compiledRamBytes(Cancellation.NEVER);
      List<String> exact = query.tooShortForAnEdit();
      if (!exact.isEmpty() && what.typos.minLengths == null) {
        terminal.note(
            ("-k gives no "
                    + (what.edits.costs == null ? "edits" : "edits but cheap ones")
                    + " to ")
                + (Printable.count(exact.size(), "keyword") + " of under five characters, such as ")
                + Wording.quote(exact.get(0)));
      }
      return query;
    } catch (OutOfMemoryError e) {
      throw new Failure(Failure.heapTooSmall("the keyword list " + lists.names()), e);
    }
  }

  private KeywordsQuery listQuery(
      List<String> listNames, List<String> more, Map<String, Object> others) throws IOException {
    List<Keyword> keywords = lists.keywords(listNames, files);
    more.forEach(pattern -> keywords.add(Keyword.of(pattern)));
    Map<String, Object> all = new HashMap<>(others);
    all.put("keywords", keywords);
    return (KeywordsQuery) what.request(all, null).query(field);
  }
}
