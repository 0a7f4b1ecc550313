package org.gramsieve.search.argument;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.match.Internal;
import org.gramsieve.match.keyword.AnyOrderMatcher;
import org.gramsieve.match.keyword.KeywordList;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A keyword list that has been checked, as the user wrote it and as its field folds it. All queries
 * in a chain of options share one.
 */
@Internal
public final class Keywords implements Accountable {
  /** The most keywords in a list. */
  public static final int MAX_KEYWORDS = 5_000_000;

  /** The most characters in all keywords together, and the most bytes of UTF-8 once folded. */
  public static final int MAX_TOTAL_SIZE = 64_000_000;

  private static final int MAX_DESCRIBED = 5;
  private static final long STRING_BYTES = RamUsageEstimator.shallowSizeOfInstance(String.class);

  private final String[] originals;

  /** Empty if no keyword has one. */
  private final @Nullable String[] ids;

  private final KeywordList folded;
  private final String digest;
  private final long ramBytesUsed;

  /** Whether {@link #checkWords} has passed. */
  private volatile boolean fewWords;

  public Keywords(List<String> keywords, Folding folding) {
    this(keywords, new String[0], new int[0], folding);
  }

  /** Takes an id and a k for each keyword. Either array is empty if no keyword has one. */
  public Keywords(List<String> keywords, @Nullable String[] ids, int[] ownEdits, Folding folding) {
    if (keywords == null || keywords.isEmpty()) {
      throw new IllegalArgumentException("the keyword list is empty; give at least one keyword");
    }
    if (keywords.size() > MAX_KEYWORDS) {
      throw tooLarge(keywords.size() + " keywords", MAX_KEYWORDS);
    }
    originals = keywords.toArray(new String[0]);
    int characters = checkLengths(originals);
    this.ids = ids;
    folded = fold(originals, characters, folding).build(ownEdits, ids.length > 0);
    digest = digest(originals, ids, ownEdits, characters);
    long bytes = RamUsageEstimator.shallowSizeOf(originals) + sizeOf(digest);
    for (String keyword : originals) {
      bytes += sizeOf(keyword);
    }
    bytes += RamUsageEstimator.shallowSizeOf(ids);
    for (String id : ids) {
      bytes += sizeOf(id);
    }
    ramBytesUsed = RamUsageEstimator.shallowSizeOf(this) + bytes + folded.ramBytesUsed();
  }

  /** Checks the lengths before anything is folded, and returns their sum. */
  private static int checkLengths(String[] keywords) {
    long total = 0;
    for (int i = 0; i < keywords.length; i++) {
      if (keywords[i] == null || keywords[i].isEmpty()) {
        String fault = keywords[i] == null ? "null" : "empty";
        throw new IllegalArgumentException(
            "the keyword at index " + i + " is " + fault + "; leave it out");
      }
      checkLength(keywords, i, keywords[i].length());
      total += keywords[i].length();
    }
    if (total > MAX_TOTAL_SIZE) {
      throw tooLarge(total + " characters", MAX_TOTAL_SIZE);
    }
    return (int) total;
  }

  private static KeywordList.Builder fold(String[] keywords, int characters, Folding folding) {
    KeywordList.Builder list = new KeywordList.Builder(keywords.length, characters);
    long total = 0;
    for (int i = 0; i < keywords.length; i++) {
      FoldedText text = folding.foldPattern(keywords[i]);
      if (text.length() == 0) {
        throw new IllegalArgumentException(
            name(keywords, i) + " is empty once folded; leave it out");
      }
      checkLength(keywords, i, Utf8.count(text.bytes(), 0, text.length()));
      total += text.length();
      if (total > MAX_TOTAL_SIZE) {
        throw tooLarge("at least " + total + " bytes once folded", MAX_TOTAL_SIZE);
      }
      list.add(text.bytes(), text.length());
    }
    return list;
  }

  private static void checkLength(String[] keywords, int index, int length) {
    if (length > FoldedPattern.MAX_LENGTH) {
      throw new IllegalArgumentException(
          name(keywords, index)
              + " has "
              + length
              + " characters, and the limit is "
              + FoldedPattern.MAX_LENGTH
              + "; search for a part of it");
    }
  }

  private static String name(String[] keywords, int index) {
    return "the keyword " + Wording.quote(keywords[index]) + " at index " + index;
  }

  private static IllegalArgumentException tooLarge(String size, int limit) {
    return new IllegalArgumentException(
        "the keyword list has "
            + size
            + ", and the limit is "
            + limit
            + "; split it among several queries");
  }

  /** Digests each keyword's length and its UTF-16 units, since an encoder would drop bad ones. */
  private static String digest(
      String[] keywords, @Nullable String[] ids, int[] ownEdits, int characters) {
    MessageDigest sha;
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
    ByteBuffer buffer = ByteBuffer.allocate(Math.min(8192, 8 * characters));
    withRoom(buffer, sha).putInt(ids.length);
    withRoom(buffer, sha).putInt(ownEdits.length);
    for (String id : ids) {
      digest(id == null ? "" : id, buffer, sha);
    }
    for (int k : ownEdits) {
      withRoom(buffer, sha).putInt(k);
    }
    for (String keyword : keywords) {
      digest(keyword, buffer, sha);
    }
    sha.update(buffer.flip());
    return HexFormat.of().formatHex(sha.digest());
  }

  private static void digest(String text, ByteBuffer buffer, MessageDigest sha) {
    withRoom(buffer, sha).putInt(text.length());
    for (int i = 0; i < text.length(); i++) {
      withRoom(buffer, sha).putChar(text.charAt(i));
    }
  }

  private static ByteBuffer withRoom(ByteBuffer buffer, MessageDigest sha) {
    if (buffer.remaining() < Integer.BYTES) {
      sha.update(buffer.flip());
      buffer.clear();
    }
    return buffer;
  }

  /** A string of Latin-1 characters takes one byte for each. */
  public static long sizeOf(@Nullable String text) {
    if (text == null) {
      return 0;
    }
    int all = 0;
    for (int i = 0; i < text.length(); i++) {
      all |= text.charAt(i);
    }
    long bytes = all <= 0xFF ? text.length() : 2L * text.length();
    return STRING_BYTES
        + RamUsageEstimator.alignObjectSize(RamUsageEstimator.NUM_BYTES_ARRAY_HEADER + bytes);
  }

  public String original(int index) {
    return originals[index];
  }

  public @Nullable String id(int index) {
    return ids.length == 0 ? null : ids[index];
  }

  /** Returns the ids of a keyword and of the later ones that fold alike, each once. */
  public List<String> ids(int first) {
    if (ids.length == 0) {
      return List.of();
    }
    Set<String> found = new LinkedHashSet<>();
    for (int index = first; index != KeywordList.NONE; index = folded.nextAlike(index)) {
      String id = ids[index];
      if (id != null) {
        found.add(id);
      }
    }
    return List.copyOf(found);
  }

  /** Refuses a keyword that has too many words to take in any order. */
  public void checkWords() {
    if (fewWords || folded.maxWords() <= AnyOrderMatcher.MAX_WORDS) {
      return;
    }
    for (int i = 0; i < originals.length; i++) {
      int words = folded.countWords(i);
      if (words > AnyOrderMatcher.MAX_WORDS) {
        throw new IllegalArgumentException(
            (name(originals, i) + " has " + words + " words, and the limit for any order is ")
                + (AnyOrderMatcher.MAX_WORDS + "; shorten it, or search for it in its own order"));
      }
    }
    fewWords = true;
  }

  public List<String> originals() {
    return Collections.unmodifiableList(Arrays.asList(originals));
  }

  public KeywordList folded() {
    return folded;
  }

  /** Returns a hash of the list, by which queries are compared in constant time. */
  public String digest() {
    return digest;
  }

  @Override
  public long ramBytesUsed() {
    return ramBytesUsed;
  }

  /** Quotes the first few keywords, and counts the rest. */
  public String describe() {
    int more = originals.length - MAX_DESCRIBED;
    return Arrays.stream(originals)
        .limit(MAX_DESCRIBED)
        .map(Wording::quote)
        .collect(Collectors.joining(", ", "[", more > 0 ? " and " + more + " more]" : "]"));
  }
}
