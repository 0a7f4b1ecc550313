package org.gramsieve;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gramsieve.search.StoredList;
import org.jspecify.annotations.Nullable;

/** The options of one request, each read once and of the right type. It is immutable. */
final class OptionValues {
  private final Kind<?> kind;
  private final List<String> texts;
  private final @Nullable StoredList entries;
  private final @Nullable RequestParts parts;
  private final Map<Option<?>, Object> values = new LinkedHashMap<>();

  /**
   * Refuses all but one kind, an option that the kind does not take, and a wrong type.
   *
   * @param depth how many requests this one is a part of
   */
  OptionValues(NamedValues given, int depth) {
    List<String> all = OptionTable.KINDS.stream().map(Kind::name).toList();
    List<String> kinds = given.present(all);
    if (kinds.size() != 1) {
      throw new IllegalArgumentException(
          "give exactly one of "
              + given.labels(all, ", ")
              + (kinds.isEmpty() ? "" : ", not " + given.labels(kinds, " and ")));
    }
    kind = OptionTable.KINDS.get(all.indexOf(kinds.get(0)));
    List<Option<?>> options =
        OptionTable.OPTIONS.stream().filter(option -> given.has(option.name())).toList();
    for (Option<?> option : options) {
      if (!option.appliesTo(kind)) {
        throw new IllegalArgumentException(
            (given.label(option.name()) + " does not apply to " + given.label(kind.name()))
                + (kind == OptionTable.ALL && option.appliesTo(OptionTable.KEYWORDS)
                    ? "; put it in each part that needs it, with "
                    : "; leave it out, or use it with ")
                + given.labels(OptionTable.kindsThat(option::appliesTo), " or "));
      }
    }
    Object wanted = given.raw(kind.name());
    parts = kind == OptionTable.ALL ? new RequestParts(given, depth) : null;
    if (parts != null) {
      entries = null;
      texts = List.of();
    } else if (kind.takesList() && Entries.areIn(wanted)) {
      entries = Entries.read(given.label(kind.name()), wanted);
      texts = List.of();
    } else {
      entries = null;
      texts = kind.takesList() ? given.strings(kind.name()) : List.of(given.string(kind.name()));
    }
    options.forEach(option -> values.put(option, option.read(given)));
  }

  Kind<?> kind() {
    return kind;
  }

  /** Returns the parts of a request that has some. */
  RequestParts parts() {
    return Objects.requireNonNull(parts);
  }

  /** Returns the requests inside this one that have no parts, or else this one. */
  List<OptionValues> simpleRequests() {
    return parts == null ? List.of(this) : parts.simpleRequests();
  }

  /** Returns what to find, if it is a list with more than texts. */
  @Nullable StoredList entries() {
    return entries;
  }

  /** Returns the most edits that an entry has of its own. */
  int maxOwnEdits() {
    return entries == null ? 0 : entries.maxOwnEdits();
  }

  /** Returns what to find, unless it is {@link #entries}. */
  List<String> texts() {
    return texts;
  }

  /** Returns what to find. */
  String text() {
    return texts.get(0);
  }

  /** Returns the options that were given, in the order of the table. */
  Collection<Option<?>> options() {
    return values.keySet();
  }

  boolean has(Option<?> option) {
    return values.containsKey(option);
  }

  /** Returns the value of an option that was given. */
  @SuppressWarnings("unchecked") // the option read it
  <T> T get(Option<T> option) {
    return (T) Objects.requireNonNull(values.get(option));
  }

  <T> T get(Option<T> option, T byDefault) {
    return has(option) ? get(option) : byDefault;
  }
}
