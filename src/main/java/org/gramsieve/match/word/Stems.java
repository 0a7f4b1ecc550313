package org.gramsieve.match.word;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.KeywordAttribute;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * Works out the stems that an unfinished word has run past, as {@code organizati} has {@code
 * organ}. An index does not tell which words a stem came from, so it asks the analyzer.
 *
 * <p>In English it finishes the word with each suffix that it may be in the middle of, and takes
 * the stems of those words. So {@code carpet} does not find {@code car}. For other languages it
 * knows no suffixes, and guesses: any start of the word may be a stem, as may the stem of such a
 * start.
 */
final class Stems {
  /** What the English stemmers of Lucene take off. Each can follow another. */
  private static final List<String> SUFFIXES =
      List.of(
          ("ability able ably al ality alism alize ally ance ancy ant ate ation ational ative ator"
                  + " ed edly ement ence ency ent ently er es ful fully fulness ibility ible ibly ic"
                  + " ical ically icate ication icity ied ier ies iest ification iful ily iness ing"
                  + " ingly ion ism ity ive iveness ivity ization ize izer lessly ly ment ncy ness ous"
                  + " or ously ousness tion tional")
              .split(" ", -1));

  /** These can change the letters before them, so they are tried after any word. */
  private static final List<String> FIRST_SUFFIXES =
      List.of("ing", "e", "y", "ed", "er", "ion", "ity");

  /** The code points of the shortest stem that is guessed, and of the longest ending. */
  private static final int MIN_STEM = 2;

  private static final int MAX_ENDING = 12;

  private final FieldAnalysis analysis;
  private final BytesRef start;
  private final String word;
  private final Set<Spelling> found = new LinkedHashSet<>();

  private Stems(FieldAnalysis analysis, BytesRef start) {
    this.analysis = analysis;
    this.start = start;
    this.word = start.utf8ToString();
  }

  /**
   * Returns whether an analyzer stems. Each stemmer heeds the mark that protects a word from it.
   */
  static boolean areMadeBy(FieldAnalysis analysis) {
    List<TokenStream> stages = analysis.stages();
    // A word delimiter heeds it too, so beside one it proves nothing.
    return stages.get(0).hasAttribute(KeywordAttribute.class)
        && (!hasStage(stages, "WordDelimiter")
            || hasStage(stages, "Stem")
            || hasStage(stages, "Snowball"));
  }

  private static boolean hasStage(List<TokenStream> stages, String name) {
    return stages.stream().anyMatch(stage -> stage.getClass().getName().contains(name));
  }

  /** Returns a spelling for each stem that does not begin with an unstemmed start of a word. */
  static List<Spelling> passedBy(BytesRef start, FieldAnalysis analysis) {
    Stems stems = new Stems(analysis, start);
    if (stems.word.charAt(stems.word.length() - 1) < 0x80 && stems.areEnglish()) {
      stems.finish();
    } else {
      stems.guess();
    }
    return List.copyOf(stems.found);
  }

  private boolean areEnglish() {
    return (stems("walking", "walk") && stems("studied", "studi")) || stems("ponies", "pony");
  }

  private boolean stems(String whole, String stem) {
    BytesRef term = new BytesRef(stem);
    return analysis.tokens(whole).stream().anyMatch(token -> token.term().equals(term));
  }

  private void finish() {
    Set<String> rests = new LinkedHashSet<>(FIRST_SUFFIXES);
    for (String suffix : SUFFIXES) {
      for (int typed = 1; typed < suffix.length(); typed++) {
        if (word.regionMatches(word.length() - typed, suffix, 0, typed)) {
          rests.add(suffix.substring(typed));
        }
      }
    }
    rests.forEach(rest -> addStemOf(word + rest, Grades.START));
  }

  private void guess() {
    int length = word.codePointCount(0, word.length());
    if (Character.isDigit(word.codePointBefore(word.length()))) {
      return;
    }
    // A last letter or two can change those before them, as in Dutch "zaak" and Portuguese "ações".
    if (Character.UnicodeScript.of(word.codePointAt(0)) == Character.UnicodeScript.LATIN) {
      for (char letter = 'a'; letter <= 'z'; letter++) {
        addStemOf(word + letter, Grades.START);
      }
      addStemOf(word + "es", Grades.START);
    }
    for (int kept = length - 1; kept >= Math.max(MIN_STEM, length - MAX_ENDING); kept--) {
      String shorter = word.substring(0, word.offsetByCodePoints(0, kept));
      add(new BytesRef(shorter), Grades.GUESSED_STEM);
      addStemOf(shorter, Grades.GUESSED_STEM);
    }
  }

  private void addStemOf(String whole, int grade) {
    for (Token token : analysis.tokens(whole)) {
      if (!token.synonym() && token.start() == 0 && token.end() == whole.length()) {
        add(token.term(), grade);
      }
    }
  }

  private void add(BytesRef stem, int grade) {
    if (!StringHelper.startsWith(stem, start)) {
      found.add(Spelling.exact(stem, grade));
    }
  }
}
