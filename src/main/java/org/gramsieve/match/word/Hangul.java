package org.gramsieve.match.word;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Works out what the last syllable of a Korean word may become. A keyboard builds a syllable from
 * an initial, a vowel and maybe a final, and shows each step. It also shows the initial of the next
 * syllable as a final of this one, until a vowel follows: 세탁 is typed as ㅅ, 세, 셑, 세타, 세탁.
 *
 * <p>Unicode orders syllables by initial, vowel and final, so what one may become is a range.
 */
final class Hangul {
  private static final int FIRST_SYLLABLE = 0xAC00;
  private static final int FIRST_INITIAL = 0x1100;
  private static final int VOWELS = 21;

  /** The first of these is no final. */
  private static final int FINALS = 28;

  private static final String INITIALS = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";

  /** The keys of each final. */
  private static final List<String> FINAL_KEYS =
      List.of(",ㄱ,ㄲ,ㄱㅅ,ㄴ,ㄴㅈ,ㄴㅎ,ㄷ,ㄹ,ㄹㄱ,ㄹㅁ,ㄹㅂ,ㄹㅅ,ㄹㅌ,ㄹㅍ,ㄹㅎ,ㅁ,ㅂ,ㅂㅅ,ㅅ,ㅆ,ㅇ,ㅈ,ㅊ,ㅋ,ㅌ,ㅍ,ㅎ".split(",", -1));

  /** For each vowel, how many of the next ones are typed by adding a key to it, as ㅘ is to ㅗ. */
  private static final String VOWELS_THAT_FOLLOW = "000000003000030000100";

  private Hangul() {}

  /**
   * Returns spellings for the words that an unfinished one may become; none unless it is Korean.
   */
  static List<Spelling> continuations(int[] word) {
    if (word.length == 0 || word[word.length - 1] < FIRST_INITIAL) {
      return List.of();
    }
    int[] before = Arrays.copyOf(word, word.length - 1);
    // A key by itself has two code points, and analyzers differ in which they keep.
    int last =
        Normalizer.normalize(Character.toString(word[before.length]), Normalizer.Form.NFKC)
            .codePointAt(0);
    if (last >= FIRST_INITIAL && last < FIRST_INITIAL + INITIALS.length()) {
      return List.of(withInitial(before, last - FIRST_INITIAL));
    }
    int syllable = last - FIRST_SYLLABLE;
    if (syllable < 0 || syllable >= INITIALS.length() * VOWELS * FINALS) {
      return List.of();
    }
    int open = last - syllable % FINALS;
    String keys = FINAL_KEYS.get(syllable % FINALS);
    if (keys.isEmpty()) {
      int vowels = 1 + VOWELS_THAT_FOLLOW.charAt(syllable / FINALS % VOWELS) - '0';
      return List.of(Spelling.range(with(before, open), open + vowels * FINALS - 1));
    }
    List<Spelling> spellings = new ArrayList<>();
    for (int longer = 0; longer < FINALS; longer++) {
      if (FINAL_KEYS.get(longer).length() > keys.length()
          && FINAL_KEYS.get(longer).startsWith(keys)) {
        spellings.add(Spelling.range(with(before, open + longer), open + longer));
      }
    }
    int shorter = open + FINAL_KEYS.indexOf(keys.substring(0, keys.length() - 1));
    spellings.add(
        withInitial(with(before, shorter), INITIALS.indexOf(keys.charAt(keys.length() - 1))));
    return spellings;
  }

  private static Spelling withInitial(int[] before, int initial) {
    int first = FIRST_SYLLABLE + initial * VOWELS * FINALS;
    return Spelling.range(with(before, first), first + VOWELS * FINALS - 1);
  }

  private static int[] with(int[] before, int last) {
    int[] longer = Arrays.copyOf(before, before.length + 1);
    longer[before.length] = last;
    return longer;
  }
}
