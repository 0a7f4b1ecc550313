package org.gramsieve.search;

import java.lang.ref.WeakReference;
import java.util.List;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.keyword.ListMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.argument.Keywords;
import org.gramsieve.search.terms.SingleWords;
import org.jspecify.annotations.Nullable;

/**
 * The folded list of a {@link KeywordsQuery}, and where its matcher comes from.
 *
 * @param stored is weak, so that a cached query does not keep the matchers of other queries
 */
record KeywordSource(
    Keywords keywords, Folding folding, @Nullable WeakReference<StoredList> stored) {
  static KeywordSource ofTexts(FieldFormat format, List<String> texts) {
    Keywords keywords = new Keywords(texts, format.folding());
    SingleWords.check(format, keywords.originals());
    return new KeywordSource(keywords, format.folding(), null);
  }

  static KeywordSource ofEntries(FieldFormat format, List<Keyword> entries) {
    Keywords keywords = StoredList.of(entries).foldedFor(format);
    return new KeywordSource(
        keywords,
        format.folding(),
        entries instanceof StoredList list ? new WeakReference<>(list) : null);
  }

  Keyword entry(int index) {
    return new Keyword(
        keywords.original(index), keywords.id(index), keywords.folded().ownEdits(index));
  }

  boolean isCompiled(KeywordSettings settings) {
    StoredList list = stored == null ? null : stored.get();
    return list != null && list.has(key(settings));
  }

  ListMatcher compile(KeywordSettings settings, Checkpoint checkpoint) {
    StoredList list = stored == null ? null : stored.get();
    if (list == null) {
      return settings.compile(keywords.folded(), folding, checkpoint);
    }
    return list.shared(
        key(settings),
        ListMatcher.class,
        settings.ramBytesUsed(),
        () -> settings.compile(keywords.folded(), folding, checkpoint));
  }

  private Object key(KeywordSettings settings) {
    return List.of(folding, settings.identity());
  }
}
