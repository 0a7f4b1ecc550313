package org.gramsieve.match.word;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.synonym.SynonymMap;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.fst.IntsRefFSTEnum;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Proposes the texts near a typed one for which a filter may have synonyms. The analyzer then says
 * which do. It is immutable.
 *
 * <p>Lucene's filters have no getter for their rules, so this reads their field where the runtime
 * allows that. Under modules or a security manager it does not. Then each text at one edit is
 * proposed, which finds no key of several words, and no key that lacks more than one letter.
 */
final class SynonymKeys {
  static final SynonymKeys UNKNOWN = new SynonymKeys(null, 1);

  /** Longer words are not varied, as the work grows with the square of the length. */
  private static final int MAX_VARIED_LENGTH = 24;

  private static final Map<SynonymMap, SynonymKeys> READ =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** In order, with a space between words; null if they cannot be read. */
  private final BytesRef @Nullable [] keys;

  /** The most words of a key. */
  final int maxWords;

  private SynonymKeys(BytesRef @Nullable [] keys, int maxWords) {
    this.keys = keys;
    this.maxWords = maxWords;
  }

  @SuppressWarnings("deprecation") // Servers still offer the older filter.
  static boolean addsSynonyms(TokenStream stage) {
    return stage instanceof SynonymGraphFilter
        || stage instanceof org.apache.lucene.analysis.synonym.SynonymFilter;
  }

  /** Returns the keys of a filter that {@linkplain #addsSynonyms adds synonyms}. */
  static SynonymKeys of(TokenStream filter) {
    try {
      Field rules = filter.getClass().getDeclaredField("synonyms");
      rules.setAccessible(true);
      return rules.get(filter) instanceof SynonymMap map
          ? READ.computeIfAbsent(map, SynonymKeys::read)
          : UNKNOWN;
    } catch (ReflectiveOperationException | InaccessibleObjectException | SecurityException e) {
      return UNKNOWN;
    }
  }

  private static SynonymKeys read(SynonymMap map) {
    List<BytesRef> keys = new ArrayList<>();
    IntsRefFSTEnum<BytesRef> rules = new IntsRefFSTEnum<>(map.fst);
    try {
      for (var rule = rules.next(); rule != null; rule = rules.next()) {
        IntsRef key = rule.input;
        String words = new String(key.ints, key.offset, key.length);
        keys.add(new BytesRef(words.replace(SynonymMap.WORD_SEPARATOR, ' ')));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Collections.sort(keys);
    return new SynonymKeys(keys.toArray(BytesRef[]::new), map.maxHorizontalContext);
  }

  /**
   * Returns other texts that are one edit from a text of three code points or more, or that finish
   * it.
   */
  Set<BytesRef> near(BytesRef text, boolean unfinished) {
    Set<BytesRef> near = new LinkedHashSet<>();
    if (keys == null) {
      addVariants(Spelling.decode(text), near);
    } else {
      FormChecker checker = new FormChecker(new Spelling(text, 1, false, 0), Checkpoint.never());
      for (BytesRef key : keys) {
        if ((unfinished && StringHelper.startsWith(key, text))
            || (sharesAnEnd(key, text) && checker.grade(key) != Grades.NONE)) {
          near.add(key);
        }
      }
    }
    near.remove(text);
    return near;
  }

  /** One edit leaves the first or the last letter, and changes the length by at most four bytes. */
  private static boolean sharesAnEnd(BytesRef key, BytesRef text) {
    return Math.abs(key.length - text.length) <= 4
        && (key.bytes[0] == text.bytes[0]
            || key.bytes[key.length - 1] == text.bytes[text.length - 1]);
  }

  private static void addVariants(int[] word, Set<BytesRef> variants) {
    if (word.length > MAX_VARIED_LENGTH) {
      return;
    }
    int[] letters = IntStream.concat(alphabetOf(word[0]), Arrays.stream(word)).distinct().toArray();
    for (int at = 0; at <= word.length; at++) {
      for (int letter : letters) {
        variants.add(replace(word, at, at, letter));
        variants.add(replace(word, at, Math.min(at + 1, word.length), letter));
      }
      if (at < word.length) {
        variants.add(replace(word, at, at + 1));
      }
      if (at + 1 < word.length) {
        variants.add(replace(word, at, at + 2, word[at + 1], word[at]));
      }
    }
  }

  private static IntStream alphabetOf(int letter) {
    return switch (Character.UnicodeScript.of(letter)) {
      case CYRILLIC -> IntStream.rangeClosed('а', 'я');
      case GREEK -> IntStream.rangeClosed('α', 'ω');
      default -> IntStream.rangeClosed('a', 'z');
    };
  }

  private static BytesRef replace(int[] word, int from, int to, int... letters) {
    return new BytesRef(
        new String(word, 0, from)
            + new String(letters, 0, letters.length)
            + new String(word, to, word.length - to));
  }
}
