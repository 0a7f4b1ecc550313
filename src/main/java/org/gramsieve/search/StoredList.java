package org.gramsieve.search;

import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.function.Supplier;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.keyword.KeywordList;
import org.gramsieve.search.argument.Keywords;
import org.gramsieve.search.terms.SingleWords;
import org.gramsieve.search.terms.TermField;
import org.jspecify.annotations.Nullable;

/**
 * A list of entries that keeps what its queries compile, for a server that makes a new query for
 * each request. Queries share that work if their fields fold alike and their options differ at most
 * in {@code overlap} and {@code named}. It is thread-safe, and its entries cannot be changed.
 *
 * <pre>{@code
 * StoredList places = StoredList.of(entries); // once
 * KeywordsQuery query = title.entries(places).maxEdits(1); // for each request
 * }</pre>
 */
public final class StoredList extends AbstractList<Keyword> implements RandomAccess, Accountable {
  /** The most folded and compiled forms that are kept. The one that was used longest ago goes. */
  private static final int MAX_FORMS = 8;

  private static final long ENTRY_BYTES =
      RamUsageEstimator.shallowSizeOfInstance(Keyword.class)
          + RamUsageEstimator.NUM_BYTES_OBJECT_REF;

  private final List<Keyword> entries;
  private final long entryBytes;
  private final long characters;
  private final int maxOwnEdits;
  private final Map<Object, Form> forms = new LinkedHashMap<>(MAX_FORMS, 1, true);

  /** Its lock makes other threads wait for the one that compiles it. */
  private static final class Form {
    volatile @Nullable Accountable value;
    volatile long bytes;
  }

  private StoredList(List<Keyword> entries) {
    this.entries = entries;
    long bytes = 0;
    for (Keyword entry : entries) {
      bytes += ENTRY_BYTES + Keywords.sizeOf(entry.text()) + Keywords.sizeOf(entry.id());
    }
    this.entryBytes = bytes;
    this.characters = entries.stream().mapToLong(entry -> entry.text().length()).sum();
    this.maxOwnEdits = entries.stream().mapToInt(e -> e.maxEdits().orElse(0)).max().orElse(0);
  }

  /** Returns a copy of some entries, unless they are such a list already. */
  public static StoredList of(List<Keyword> entries) {
    if (entries instanceof StoredList stored) {
      return stored;
    }
    if (entries == null || entries.isEmpty()) {
      throw new IllegalArgumentException("the keyword list is empty; give at least one keyword");
    }
    int index = 0;
    for (Keyword entry : entries) {
      if (entry == null) {
        throw new IllegalArgumentException(
            "the keyword at index " + index + " is null; leave it out");
      }
      index++;
    }
    return new StoredList(List.copyOf(entries));
  }

  @Override
  public Keyword get(int index) {
    return entries.get(index);
  }

  @Override
  public int size() {
    return entries.size();
  }

  /** Returns the characters of all the entries' texts, in constant time. */
  public long characters() {
    return characters;
  }

  /** Returns the largest k that an entry has of its own, or 0, in constant time. */
  public int maxOwnEdits() {
    return maxOwnEdits;
  }

  /** Returns the heap that the list holds now. That changes when one of its queries is compiled. */
  @Override
  public long ramBytesUsed() {
    synchronized (forms) {
      return entryBytes + forms.values().stream().mapToLong(form -> form.bytes).sum();
    }
  }

  /** Returns the entries as a field folds them, or refuses those that it cannot hold. */
  Keywords foldedFor(FieldFormat format) {
    Object key =
        format instanceof TermField terms && terms.analyzer() != null
            ? List.of(format, format.folding())
            : format.folding();
    return shared(key, Keywords.class, size() * ENTRY_BYTES - entryBytes, () -> fold(format));
  }

  private Keywords fold(FieldFormat format) {
    boolean hasIds = entries.stream().anyMatch(entry -> entry.id() != null);
    boolean hasEdits = entries.stream().anyMatch(entry -> entry.maxEdits().isPresent());
    @Nullable String[] ids = new String[hasIds ? size() : 0];
    int[] ownEdits = new int[hasEdits ? size() : 0];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = get(i).id();
    }
    for (int i = 0; i < ownEdits.length; i++) {
      ownEdits[i] = get(i).maxEdits().orElse(KeywordList.NO_OWN_EDITS);
    }
    List<String> texts = entries.stream().map(Keyword::text).toList();
    Keywords folded = new Keywords(texts, ids, ownEdits, format.folding());
    SingleWords.check(format, texts);
    return folded;
  }

  /** Returns whether a form is ready. */
  boolean has(Object key) {
    synchronized (forms) {
      Form form = forms.get(key);
      return form != null && form.value != null;
    }
  }

  /**
   * Returns a form, and makes it if need be.
   *
   * @param moreBytes what keeping it takes beyond its own size; negative for what it shares
   */
  <T extends Accountable> T shared(Object key, Class<T> type, long moreBytes, Supplier<T> maker) {
    Form form;
    synchronized (forms) {
      form = forms.computeIfAbsent(key, unused -> new Form());
      if (forms.size() > MAX_FORMS) {
        forms.remove(forms.keySet().iterator().next());
      }
    }
    synchronized (form) {
      Accountable value = form.value;
      if (value == null) {
        value = maker.get();
        form.bytes = value.ramBytesUsed() + moreBytes;
        form.value = value;
      }
      return type.cast(value);
    }
  }
}
