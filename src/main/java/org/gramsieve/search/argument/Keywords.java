package org.gramsieve.search.argument;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.match.Internal;
import org.gramsieve.match.keyword.KeywordList;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.text.Wording;

/**
 * A keyword list that has been checked, as the user wrote it and as its field folds it. All queries
 * in a chain of options share one.
 */
@Internal
public final class Keywords {
  /** The most keywords in a list. */
  public static final int MAX_KEYWORDS = 5_000_000;

  /** The most characters in all keywords together, and the most bytes of UTF-8 once folded. */
  public static final int MAX_TOTAL_SIZE = 64_000_000;

  private static final int MAX_DESCRIBED = 5;
  private static final long STRING_BYTES = RamUsageEstimator.shallowSizeOfInstance(String.class);

  private final String[] originals;
  private final KeywordList folded;
  private final String digest;
  private final long ramBytesUsed;

  public Keywords(List<String> keywords, Folding folding) {
    if (keywords == null || keywords.isEmpty()) {
      throw new IllegalArgumentException("the keyword list is empty; give at least one keyword");
    }
    if (keywords.size() > MAX_KEYWORDS) {
      throw tooLarge(keywords.size() + " keywords", MAX_KEYWORDS);
    }
    originals = keywords.toArray(new String[0]);
    int characters = checkLengths(originals);
    folded = fold(originals, characters, folding);
    digest = digest(originals, characters);
    long bytes = RamUsageEstimator.shallowSizeOf(originals) + sizeOf(digest);
    for (String keyword : originals) {
      bytes += sizeOf(keyword);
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

  private static KeywordList fold(String[] keywords, int characters, Folding folding) {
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
    return list.build();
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
  private static String digest(String[] keywords, int characters) {
    MessageDigest sha;
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
    ByteBuffer buffer = ByteBuffer.allocate(Math.min(8192, 8 * characters));
    for (String keyword : keywords) {
      withRoom(buffer, sha).putInt(keyword.length());
      for (int i = 0; i < keyword.length(); i++) {
        withRoom(buffer, sha).putChar(keyword.charAt(i));
      }
    }
    sha.update(buffer.flip());
    return HexFormat.of().formatHex(sha.digest());
  }

  private static ByteBuffer withRoom(ByteBuffer buffer, MessageDigest sha) {
    if (buffer.remaining() < Integer.BYTES) {
      sha.update(buffer.flip());
      buffer.clear();
    }
    return buffer;
  }

  /** A string of Latin-1 characters takes one byte for each. */
  private static long sizeOf(String text) {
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
