package org.gramsieve.analysis.fold;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.UnicodeUtil;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Unicode;

/**
 * Folds with a user's analyzer: the folded text is its tokens in order, with one space where their
 * offsets leave a gap. A token that is as long as its source maps back character by character, and
 * any other as a whole. Patterns fold just as values do, or by an analyzer of their own, so white
 * space that the analyzer drops from their ends is not looked for.
 *
 * <p>The versions differ only if there are char filters. Version 2 applies these rules to the text
 * that the tokenizer reads, and then maps each character back through the filters. Version 1 has
 * only the tokens' offsets into the original, and so misses a gap that a filter added.
 *
 * <p>Folding throws {@link IllegalArgumentException} if tokens are stacked or overlap.
 */
@Internal
public final class AnalyzerFolding implements Folding {
  private static final int STEPS_PER_TOKEN = 100;

  private final String name;
  private final int version;
  private final SplitAnalyzer values;
  private final SplitAnalyzer patterns;
  private final String field;

  /** Creates a folding of version 1, with one analyzer for values and patterns. */
  public AnalyzerFolding(String name, Analyzer analyzer, String field) {
    this(name, 1, analyzer, analyzer, field);
  }

  /**
   * Creates a folding that asks the analyzers for this field's tokens. The name stands for them in
   * an index. The caller keeps them open while the folding is in use.
   */
  public AnalyzerFolding(
      String name, int version, Analyzer values, Analyzer patterns, String field) {
    if (name.isBlank()) {
      throw new IllegalArgumentException(
          "the analyzer needs a name, by which an index tells it from others");
    }
    this.name = name;
    this.version = version;
    this.values = new SplitAnalyzer(values, field);
    this.patterns = new SplitAnalyzer(patterns, field);
    this.field = field;
  }

  @Override
  public FoldedText foldValue(String value, Checkpoint checkpoint) {
    return fold(values, value, checkpoint);
  }

  @Override
  public FoldedText foldPattern(String pattern) {
    return fold(patterns, pattern, Checkpoint.never());
  }

  @Override
  public String signature() {
    return "analyzer \"" + name + '"' + (version == 1 ? "" : " version " + version);
  }

  private FoldedText fold(SplitAnalyzer analyzer, String text, Checkpoint checkpoint) {
    try {
      FilteredText filtered = version == 1 ? null : analyzer.filter(text, checkpoint);
      return filtered == null
          ? join(analyzer.whole(), text, checkpoint)
          : filtered.withOriginalOffsets(
              join(analyzer.withoutCharFilters, filtered.text(), checkpoint));
    } catch (IOException e) {
      throw new UncheckedIOException(signature() + " failed on field \"" + field + '"', e);
    }
  }

  private FoldedText join(Analyzer analyzer, String value, Checkpoint checkpoint)
      throws IOException {
    try (TokenStream tokens = analyzer.tokenStream(field, value)) {
      CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
      OffsetAttribute offsets = tokens.addAttribute(OffsetAttribute.class);
      TokenJoiner joiner = new TokenJoiner(tokens);
      JoinedText text = new JoinedText(value);
      tokens.reset();
      while (joiner.next()) {
        checkpoint.spend(STEPS_PER_TOKEN + (long) term.length());
        if (joiner.gapBefore()) {
          text.addSpace(offsets.startOffset());
        }
        text.addToken(term, offsets.startOffset(), offsets.endOffset());
      }
      tokens.end();
      return text.finish();
    }
  }

  /** The folded text so far. Its last unit stays open, since what comes next may join it. */
  private static final class JoinedText {
    private final String original;
    private final OffsetMap.Builder map;
    private byte[] bytes;
    private int length;
    private int unitStart;
    private int tokenEnd;

    // Where the last search for the end of a character stopped, so that none is repeated.
    private int accentsEnd;

    JoinedText(String original) {
      this.original = original;
      this.map = new OffsetMap.Builder(original.length());
      this.bytes = new byte[original.length()];
    }

    /** Accents in the gap belong to the token before, and so does the space if they fill it. */
    void addSpace(int gapEnd) {
      int start = afterAccents(tokenEnd);
      add(" ", 0, 1, start < gapEnd ? start : unitStart);
    }

    void addToken(CharTermAttribute term, int start, int end) {
      if (end - start != term.length()) {
        add(term, 0, term.length(), start);
      } else {
        for (int from = 0, to; from < term.length(); from = to) {
          to = from + 1;
          while (to < term.length() && isInsideCharacter(term, to)) {
            to++;
          }
          add(term, from, to, start + from);
        }
      }
      tokenEnd = Math.min(end, original.length());
    }

    FoldedText finish() {
      int end = 0;
      if (length > 0) {
        end = afterAccents(Math.min(Math.max(tokenEnd, unitStart + 1), original.length()));
        map.joinOriginal(unitStart + 1, end);
      }
      map.drop(end, original.length());
      return map.finish(bytes, length, length, original.length());
    }

    /** Appends characters as a new unit if one can start at this offset, else to the last. */
    private void add(CharSequence chars, int from, int to, int offset) {
      bytes = ArrayUtil.grow(bytes, Math.addExact(length, UnicodeUtil.maxUTF8Length(to - from)));
      int end = UnicodeUtil.UTF16toUTF8(chars, from, to - from, bytes, length);
      int joinedFrom = length + 1;
      if (length == 0) {
        unitStart = Math.max(0, Math.min(offset, original.length() - 1));
        while (unitStart > 0 && isInsideCharacter(original, unitStart)) {
          unitStart--;
        }
        map.drop(0, unitStart);
      } else if (offset > unitStart
          && offset < original.length()
          && !isInsideCharacter(original, offset)) {
        map.joinOriginal(unitStart + 1, offset);
        unitStart = offset;
      } else {
        joinedFrom = length;
      }
      map.joinFolded(joinedFrom, end);
      length = end;
    }

    private int afterAccents(int offset) {
      accentsEnd = Math.max(accentsEnd, offset);
      while (accentsEnd < original.length() && isInsideCharacter(original, accentsEnd)) {
        accentsEnd++;
      }
      return accentsEnd;
    }

    /** Returns whether a cut before this index would split a surrogate pair or part an accent. */
    private static boolean isInsideCharacter(CharSequence text, int at) {
      return (at > 0 && Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at)))
          || Unicode.isJoining(Character.codePointAt(text, at));
    }
  }
}
