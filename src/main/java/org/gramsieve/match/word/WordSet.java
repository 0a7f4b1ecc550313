package org.gramsieve.match.word;

import java.util.AbstractSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Unicode;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of words, which may be a whole dictionary. It works out once for each analyzer
 * what terms they become, so all later queries get that for nothing.
 */
@Internal
public final class WordSet extends AbstractSet<String> {
  public static final WordSet EMPTY = new WordSet(Set.of());

  /** About what a word takes beside its letters: two strings, and their entries in two sets. */
  private static final long BYTES_PER_WORD = 176;

  private final Set<String> words;
  private final int hash;
  private final long ramBytesUsed;
  private final Map<Analyzer, Map<String, Terms>> analyzed = new WeakHashMap<>();
  private final Map<Object, Object> derived = new ConcurrentHashMap<>();

  private WordSet(Set<String> words) {
    this.words = words;
    this.hash = words.hashCode();
    this.ramBytesUsed = words.stream().mapToLong(word -> BYTES_PER_WORD + 4L * word.length()).sum();
  }

  /**
   * Returns a copy of some words, unless they are such a set already.
   *
   * @param what names them in an error
   */
  public static WordSet of(String what, Collection<String> words) {
    if (words instanceof WordSet set) {
      return set;
    }
    if (words == null) {
      throw new IllegalArgumentException("the " + what + " are null; give a list, maybe empty");
    }
    Set<String> copy = new LinkedHashSet<>(words);
    if (copy.contains(null)) {
      throw new IllegalArgumentException("one of the " + what + " is null; leave it out");
    }
    return new WordSet(Collections.unmodifiableSet(copy));
  }

  /** The terms that one analyzer makes of the words, in any case. */
  @Internal
  public static final class Terms {
    static final Terms NONE = new Terms(Set.of());

    private final Set<String> folded;

    private Terms(Set<String> folded) {
      this.folded = folded;
    }

    public boolean isEmpty() {
      return folded.isEmpty();
    }

    public boolean contains(BytesRef term) {
      return !isEmpty() && Spelling.isText(term) && folded.contains(foldCase(term.utf8ToString()));
    }

    /** The same on every shard, since statistics are gathered under the names of spellings. */
    @Override
    public String toString() {
      return folded.size() + " terms";
    }
  }

  Terms termsOf(Analyzer analyzer, String field) {
    if (isEmpty()) {
      return Terms.NONE;
    }
    synchronized (analyzed) {
      return analyzed
          .computeIfAbsent(analyzer, unused -> new HashMap<>())
          .computeIfAbsent(field, unused -> analyze(analyzer, field));
    }
  }

  private Terms analyze(Analyzer analyzer, String field) {
    Set<String> folded = new HashSet<>();
    for (String word : words) {
      folded.add(foldCase(word));
      for (Token token : Token.analyze(analyzer, field, List.of(word), Spelling::isText)) {
        folded.add(foldCase(token.term().utf8ToString()));
      }
    }
    return new Terms(folded);
  }

  /** Returns what is made of these words under a key, such as a folding. It is made once. */
  public <T> T derived(Object key, Class<T> type, Supplier<T> maker) {
    return type.cast(derived.computeIfAbsent(key, unused -> maker.get()));
  }

  static String foldCase(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      Unicode.appendCaseFolded(text.codePointAt(at), folded);
    }
    return folded.toString();
  }

  public long ramBytesUsed() {
    return ramBytesUsed;
  }

  @Override
  public Iterator<String> iterator() {
    return words.iterator();
  }

  @Override
  public int size() {
    return words.size();
  }

  @Override
  public boolean contains(@Nullable Object word) {
    return word != null && words.contains(word);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return !(other instanceof WordSet that && hash != that.hash) && super.equals(other);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
